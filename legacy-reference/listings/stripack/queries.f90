! The routines of STRIPACK that read a triangulation.

! The boundary nodes, counterclockwise, and the numbers of them, of arcs and of triangles.
subroutine bnodes(n, list, lptr, lend, nodes, nb, na, nt)
  implicit none
  integer, intent(in) :: n, list(*), lptr(*), lend(n)
  integer, intent(inout) :: nodes(n)
  integer, intent(out) :: nb, na, nt
  integer :: start, a

  start = findloc(list(lend) < 0, .true., 1)
  nb = 0
  a = start
  do while (a /= merge(start, 0, nb > 0))
    nb = nb + 1
    nodes(nb) = a
    a = list(lptr(lend(a)))
  end do
  nt = merge(2*n - nb - 2, 2*n - 4, nb > 0)
  na = merge(3*n - nb - 3, 3*n - 6, nb > 0)
end subroutine

! A column for each triangle: its corners, the triangles opposite them and, if NROW = 9, the arcs.
subroutine trlist(n, list, lptr, lend, nrow, nt, ltri, ier)
  use rings
  implicit none
  integer, intent(in) :: n, list(*), lptr(*), lend(n), nrow
  integer, intent(inout) :: ltri(nrow, *)
  integer, intent(out) :: nt, ier
  integer, allocatable :: ring(:)
  integer :: a, b, c, i, arcs

  nt = 0
  ier = 1
  if (n < 3 .or. (nrow /= 6 .and. nrow /= 9)) return

  ier = 0
  arcs = 0
  do a = 1, n - 2
    ring = slots(lend(a), lptr)
    do i = 1, size(ring)
      b = list(ring(i))
      c = abs(list(lptr(ring(i))))
      if (min(b, c) < a) cycle
      nt = nt + 1
      ltri(:6, nt) = [a, b, c, 0, 0, 0]
      call join(1, b, c)
      call join(2, c, a)
      call join(3, a, b)
    end do
  end do
  if (ier /= 0) nt = 0

contains

  ! Numbers the side U->V of the newest triangle, and links it to the triangle across, if that is
  ! listed yet. If not, that triangle does both when its turn comes.
  subroutine join(row, u, v)
    integer, intent(in) :: row, u, v
    integer :: far, other, other_row

    if (slot_before(v, u, list, lptr, lend) == 0) ier = 2
    far = beyond(v, u, list, lptr, lend)
    if (far /= 0) then
      other_row = 0
      do other = nt - 1, 1, -1
        other_row = findloc(ltri(:3, other), far, 1)
        if (other_row == 0) cycle
        if (all(cshift(ltri(:3, other), other_row - 1) == [far, v, u])) exit
      end do
      if (other == 0) return
      ltri(3 + row, nt) = other
      ltri(3 + other_row, other) = nt
      if (nrow == 9) ltri(6 + other_row, other) = arcs + 1
    end if
    arcs = arcs + 1
    if (nrow == 9) ltri(6 + row, nt) = arcs
  end subroutine
end subroutine

! The node nearest P, among the first 25 that P would be joined to, and the angle to it.
integer function nearnd(p, ist, n, x, y, z, list, lptr, lend, al)
  use rings
  use vectors
  implicit none
  integer, intent(in) :: ist, n, list(*), lptr(*), lend(n)
  real, intent(in) :: p(3), x(n), y(n), z(n)
  real, intent(inout) :: al
  integer, allocatable :: path(:), candidates(:)
  integer :: found(3), room, i, far
  real :: weight(3)

  nearnd = 0
  if (n < 3) return
  call trfind(merge(ist, 1, 1 <= ist .and. ist <= n), p, n, x, y, z, list, lptr, lend, &
              weight(1), weight(2), weight(3), found(1), found(2), found(3))
  if (found(1) == 0) return

  if (found(3) /= 0) then
    room = 25
    candidates = found
    path = [found, found(1)]
  else
    room = 24
    path = chain(found(1), found(2), list, lend)
    path = path(:min(size(path), room))
    candidates = path
  end if

  i = 1
  do while (i < size(path) .and. size(candidates) < room)
    far = beyond(path(i + 1), path(i), list, lptr, lend)
    if (far /= 0) then
      if (should_swap(at(path(i + 1)), at(path(i)), at(far), p)) then
        candidates = [candidates, far]
        path = [path(:i), far, path(i + 1:)]
        cycle
      end if
    end if
    i = i + 1
  end do

  nearnd = candidates(minloc([(remoteness(at(candidates(i)), p), i=1, size(candidates))], 1))
  al = acos(min(dot(at(nearnd), p), 1.0))

contains

  function at(a)
    integer, intent(in) :: a
    real :: at(3)

    at = node(a, x, y, z)
  end function
end function

! Extends a list of the nodes nearest NPTS(1): the next one is a neighbour of one already in it.
subroutine getnp(x, y, z, list, lptr, lend, l, npts, df, ier)
  use rings
  use vectors
  implicit none
  real, intent(in) :: x(*), y(*), z(*)
  integer, intent(in) :: list(*), lptr(*), lend(*), l
  integer, intent(inout) :: npts(l)
  real, intent(inout) :: df
  integer, intent(out) :: ier
  integer, allocatable :: ring(:)
  integer :: i, j
  real :: here

  ier = merge(1, 0, l < 2)
  if (ier /= 0) return
  df = 2
  do i = 1, l - 1
    ring = cshift(neighbours(npts(i), list, lptr, lend), -1)
    do j = 1, size(ring)
      here = remoteness(node(ring(j), x, y, z), node(npts(1), x, y, z))
      if (here >= df .or. any(npts(:l - 1) == ring(j))) cycle
      npts(l) = ring(j)
      df = here
    end do
  end do
end subroutine
