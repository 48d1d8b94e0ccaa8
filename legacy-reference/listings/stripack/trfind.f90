! Locates P, by Algorithm 3 of Cline and Renka (1984), from node NST.
!
!   In a triangle    I1, I2, I3 are its corners, and B1, B2, B3 unnormalised barycentric weights.
!   Outside          I1 and I2 are the ends of the visible boundary, and I3 = 0.
!   All collinear    I1 = I2 = I3 = 0.
!
! When rounding makes its tests disagree it starts again from a random node, perhaps for ever.
subroutine trfind(nst, p, n, x, y, z, list, lptr, lend, b1, b2, b3, i1, i2, i3)
  use rings
  use vectors
  implicit none
  integer, intent(in) :: nst, n, list(*), lptr(*), lend(n)
  real, intent(in) :: p(3), x(n), y(n), z(n)
  real, intent(inout) :: b1, b2, b3
  integer, intent(out) :: i1, i2, i3
  integer, external :: jrand
  integer, parameter :: in_wedge = 1, in_triangle = 2, outside = 3, collinear = 4, moved = 5, lost = 6
  real, parameter :: eps = epsilon(1.0)
  integer, save :: seeds(3) = [1, 2, 3]
  integer :: pivot, a, b, c, state

  pivot = nst
  state = merge(moved, lost, 1 <= nst .and. nst <= n)
  do
    select case (state)
    case (lost)
      pivot = jrand(n, seeds(1), seeds(2), seeds(3))
      state = moved
    case (moved)
      state = find_wedge()
    case (in_wedge)
      state = cross_arcs()
    case default
      exit
    end select
  end do

  i1 = 0
  i2 = 0
  i3 = 0
  if (state == outside) call widen(a, b)
  if (state == in_triangle) then
    i1 = a
    i2 = b
    i3 = c
  end if

contains

  function at(i)
    integer, intent(in) :: i
    real :: at(3)

    at = node(i, x, y, z)
  end function

  logical function right_of(from, to)
    integer, intent(in) :: from, to

    right_of = det(at(from), at(to), p) < 0
  end function

  ! Ends a stage at the arc FROM->TO.
  integer function reach(outcome, from, to)
    integer, value :: outcome, from, to

    reach = outcome
    a = from
    b = to
  end function

  ! Stage 1: the consecutive neighbours A and B of the pivot between which P lies.
  integer function find_wedge() result(outcome)
    integer, allocatable :: ring(:)
    integer :: first, last, start, i

    allocate (ring, source=neighbours(pivot, list, lptr, lend))
    first = ring(1)
    last = ring(size(ring))
    start = 1
    if (list(lend(pivot)) < 0) then
      outcome = reach(outside, pivot, first)
      if (right_of(pivot, first)) return
      outcome = reach(outside, last, pivot)
      if (right_of(last, pivot)) return
    else
      do while (start < size(ring) .and. right_of(pivot, ring(start)))
        start = start + 1
      end do
    end if

    do i = start + 1, size(ring)
      outcome = reach(in_wedge, ring(i - 1), ring(i))
      if (right_of(pivot, ring(i))) return
    end do
    outcome = reach(in_wedge, last, first)
    if (right_of(pivot, first)) return

    ! P is left of every arc from the pivot: it is the pivot or its antipode, or all is in line.
    ring = cshift(ring, -1)
    i = 1
    if (abs(dot(at(pivot), p)) < 1 - 4*eps) then
      i = findloc([(right_of(ring(i), pivot), i=1, size(ring))], .true., 1)
    end if
    outcome = merge(moved, collinear, i > 0)
    if (i > 0) pivot = ring(i)
  end function

  ! Stage 2: crosses the arcs A->B that lie between the pivot and P.
  integer function cross_arcs() result(outcome)
    integer :: d, marked_a, marked_b

    c = pivot
    marked_a = a
    marked_b = b
    outcome = lost
    do while (right_of(a, b))
      d = beyond(b, a, list, lptr, lend)
      if (d == 0) then
        outcome = outside
        return
      else if (right_of(pivot, d)) then
        c = b
        b = d
        marked_a = a
        if (d == marked_b .or. d == pivot) return
      else
        c = a
        a = d
        marked_b = b
        if (d == marked_a .or. d == pivot) return
      end if
    end do

    b3 = det(at(a), at(b), p)
    if (b3 >= eps) then
      b1 = det(at(b), at(c), p)
      b2 = det(at(c), at(a), p)
    else
      b3 = 0
      b1 = dot(p, at(a)) - dot(at(a), at(b))*dot(p, at(b))
      b2 = dot(p, at(b)) - dot(at(a), at(b))*dot(p, at(a))
    end if
    if (min(b1, b2) < -100*eps) return
    b1 = max(b1, 0.0)
    b2 = max(b2, 0.0)
    outcome = in_triangle
  end function

  ! Stage 3: widens the visible boundary arc S->T to all that P sees.
  subroutine widen(s, t)
    integer, intent(in) :: s, t
    logical :: lapped

    call follow_boundary(s, t, .true., i1, i2, lapped)
    if (i2 == 0 .and. .not. lapped) call follow_boundary(t, s, .false., i2, i1, lapped)
    if (lapped) then
      i1 = s
      i2 = s
    end if
  end subroutine

  ! Goes on from U to V while P sees the next arc, and ends at FINISH, unless it comes round to A.
  ! FOLD becomes the latest node at which it went on only because the boundary doubles back.
  subroutine follow_boundary(u, v, forwards, finish, fold, lapped)
    integer, value :: u, v
    logical, intent(in) :: forwards
    integer, intent(inout) :: finish, fold
    logical, intent(out) :: lapped
    real :: back(3)
    integer :: w

    lapped = .false.
    do while (.not. lapped)
      w = merge(list(lptr(lend(v))), -list(lend(v)), forwards)
      if (.not. right_of(merge(v, w, forwards), merge(w, v, forwards))) then
        back = at(u) - dot(at(u), at(v))*at(v)
        if (dot(p, back) >= 0 .or. dot(at(w), back) >= 0) exit
        fold = v
      end if
      u = v
      v = w
      lapped = v == a
    end do
    finish = v
  end subroutine
end subroutine
