! The Voronoi diagram (sections 3 and 5.2). If the triangulation has a boundary, the rest of the
! sphere is first covered by NB-2 pseudo-triangles. A column of LTRI holds the corners of one, and
! then the pseudo-triangles opposite them.
subroutine crlist(n, ncol, x, y, z, list, lend, lptr, lnew, ltri, listc, nb, xc, yc, zc, rc, ier)
  use rings
  use vectors
  implicit none
  integer, intent(in) :: n, ncol, list(*), lend(n)
  real, intent(in) :: x(n), y(n), z(n)
  integer, intent(inout) :: lptr(6*n - 12), lnew, ltri(6, ncol), listc(6*n - 12)
  real, intent(inout) :: xc(2*n - 4), yc(2*n - 4), zc(2*n - 4), rc(2*n - 4)
  integer, intent(out) :: nb, ier
  logical, external :: swptst
  integer, parameter :: following(3) = [2, 3, 1], preceding(3) = [3, 1, 2]
  integer, allocatable :: lap(:)
  integer :: start, centres, t

  nb = 0
  ier = 1
  if (n < 3) return

  start = findloc(list(lend) < 0, .true., 1)
  if (start > 0) then
    lap = chain(start, start, list, lend)
    nb = size(lap) - 1
    ier = 2
    if (ncol < nb - 2) return
    do t = 1, nb - 2
      ltri(:, t) = [lap(t), lap(t + 1), lap(nb), merge(t + 1, 0, t < nb - 2), t - 1, 0]
    end do
    do while (sweep_swaps())
    end do
  end if

  centres = 0
  ier = 3
  do t = 1, nb - 2
    if (.not. add_centre(ltri(1, t), ltri(2, t), ltri(3, t))) return
  end do
  if (.not. add_true_centres()) return
  if (nb > 0) call close_boundary_rings()
  ier = 0

contains

  ! One round of the reverse swap test (Theorem 3.6) over the pseudo-triangles.
  logical function sweep_swaps() result(swapped)
    integer :: j, k, row, a, b, c, d, outer(4)

    swapped = .false.
    do j = 1, nb - 3
      do row = 1, 3
        k = ltri(row + 3, j)
        if (k <= j) cycle
        c = ltri(row, j)
        a = ltri(following(row), j)
        b = ltri(preceding(row), j)
        d = ltri(findloc(ltri(4:, k), j, 1), k)
        if (.not. swptst(a, b, c, d, x, y, z)) cycle
        outer = [opposite(b, j), opposite(b, k), opposite(a, k), opposite(a, j)]
        ltri(:, j) = [d, c, a, outer(1), outer(2), k]
        ltri(:, k) = [c, d, b, outer(3), outer(4), j]
        if (outer(2) /= 0) where (ltri(4:, outer(2)) == k) ltri(4:, outer(2)) = j
        if (outer(4) /= 0) where (ltri(4:, outer(4)) == j) ltri(4:, outer(4)) = k
        swapped = .true.
      end do
    end do
  end function

  integer function opposite(corner, column)
    integer, intent(in) :: corner, column

    opposite = ltri(3 + findloc(ltri(:3, column), corner, 1), column)
  end function

  logical function add_centre(a, b, c) result(exists)
    integer, intent(in) :: a, b, c
    real :: centre(3)
    integer :: code

    call circum(node(a, x, y, z), node(b, x, y, z), node(c, x, y, z), centre, code)
    exists = code == 0
    if (.not. exists) return
    centres = centres + 1
    xc(centres) = centre(1)
    yc(centres) = centre(2)
    zc(centres) = centre(3)
    rc(centres) = acos(max(-1.0, min(1.0, dot(node(a, x, y, z), centre))))
  end function

  logical function add_true_centres() result(all_exist)
    integer, allocatable :: ring(:)
    integer :: a, b, c, i

    all_exist = .false.
    do a = 1, n - 2
      ring = cshift(slots(lend(a), lptr), -1)
      do i = 1, size(ring)
        b = list(ring(i))
        c = abs(list(lptr(ring(i))))
        if (min(b, c) < a) cycle
        if (.not. add_centre(a, b, c)) return
        listc(ring(i)) = centres
        listc(lstptr(lend(b), c, list, lptr)) = centres
        listc(lstptr(lend(c), a, list, lptr)) = centres
      end do
    end do
    all_exist = .true.
  end function

  ! Goes round the boundary, and adds to each node's ring the fan of pseudo-triangles at it.
  subroutine close_boundary_rings()
    integer :: gap(2), column, row, corner, slot, i

    gap = findloc(ltri(4:, :nb - 2), 0)
    column = gap(2)
    row = following(gap(1))
    do i = 1, nb
      corner = ltri(row, column)
      slot = lend(corner)
      listc(slot) = column
      do while (ltri(3 + following(row), column) /= 0)
        column = ltri(3 + following(row), column)
        row = findloc(ltri(:3, column), corner, 1)
        call insert(column, slot, listc, lptr, lnew)
        slot = lptr(slot)
      end do
      row = preceding(row)
    end do
  end subroutine
end subroutine
