! Building a triangulation, a node at a time (section 4).

! Triangulates N nodes. Each search starts at the nearest node added so far, its home (section 4.2).
! For a waiting node, NEAR is its home and DIST how remote that is. For a node that is in, NEAR
! starts the list, linked by NEXT, of the waiting nodes whose home it is.
subroutine trmesh(n, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
  use rings
  use vectors
  implicit none
  integer, intent(in) :: n
  real, intent(in) :: x(n), y(n), z(n)
  integer, intent(inout) :: list(6*n - 12), lptr(6*n - 12), lend(n), lnew, near(n), next(n)
  real, intent(inout) :: dist(n)
  integer, intent(out) :: ier
  integer, allocatable :: ring(:)
  integer :: k, i

  ier = -1
  if (n < 3) return
  ier = -2
  if (.not. is_left(1, 2, 3, x, y, z)) then
    list(:6) = [3, -2, 1, -3, 2, -1]
  else if (.not. is_left(2, 1, 3, x, y, z)) then
    list(:6) = [2, -3, 3, -1, 1, -2]
  else
    return
  end if
  lptr(:6) = [2, 1, 4, 3, 6, 5]
  lend(:3) = [2, 4, 6]
  lnew = 7
  ier = 0

  near(:3) = 0
  do k = 4, n
    call settle(k, minloc([(between(k, i), i=1, 3)], 1))
  end do

  do k = 4, n
    call addnod(near(k), k, x, y, z, list, lptr, lend, lnew, ier)
    if (ier /= 0) return
    near(k) = 0
    ring = neighbours(k, list, lptr, lend)
    do i = 1, size(ring)
      call offer_new_home(ring(i))
    end do
  end do

contains

  real function between(a, b)
    integer, intent(in) :: a, b

    between = remoteness(node(a, x, y, z), node(b, x, y, z))
  end function

  subroutine settle(waiting, home)
    integer, value :: waiting, home

    near(waiting) = home
    dist(waiting) = between(waiting, home)
    next(waiting) = near(home)
    near(home) = waiting
  end subroutine

  ! Shares the nodes that wait at HOME between it and node K.
  subroutine offer_new_home(home)
    integer, intent(in) :: home
    integer :: waiting, following

    following = near(home)
    near(home) = 0
    do while (following /= 0)
      waiting = following
      following = next(waiting)
      if (waiting > k) call settle(waiting, merge(k, home, between(waiting, k) < dist(waiting)))
    end do
  end subroutine
end subroutine

! Adds node K to the triangulation of the nodes before it, searching from node NST.
subroutine addnod(nst, k, x, y, z, list, lptr, lend, lnew, ier)
  use rings
  use vectors
  implicit none
  integer, intent(in) :: nst, k
  real, intent(in) :: x(k), y(k), z(k)
  integer, intent(inout) :: list(6*k - 12), lptr(6*k - 12), lend(k), lnew
  integer, intent(out) :: ier
  logical, external :: swptst
  real :: weight(3)
  integer :: found(3), i

  ier = -1
  if (k < 4) return
  call trfind(merge(k - 1, nst, nst < 1), node(k, x, y, z), k - 1, x, y, z, list, lptr, lend, &
              weight(1), weight(2), weight(3), found(1), found(2), found(3))
  ier = -2
  if (found(1) == 0) return

  if (found(3) /= 0) then
    do i = 1, 3
      ier = found(i)
      if (all(node(ier, x, y, z) == node(k, x, y, z))) return
    end do
    call intadd(k, found(1), found(2), found(3), list, lptr, lend, lnew)
  else if (found(1) /= found(2)) then
    call bdyadd(k, found(1), found(2), list, lptr, lend, lnew)
  else
    call covsph(k, found(1), list, lptr, lend, lnew)
  end if
  call swap_opposite_arcs()
  ier = 0

contains

  ! Tests each arc U-V opposite K. A swap uncovers two more, and the first is tested next.
  subroutine swap_opposite_arcs()
    integer :: first, slot, u, v, far, fresh

    first = lptr(lend(k))
    u = list(first)
    slot = lptr(first)
    do
      v = abs(list(slot))
      far = beyond(v, u, list, lptr, lend)
      fresh = 0
      if (far /= 0) then
        if (swptst(far, k, v, u, x, y, z)) call swap(far, k, v, u, list, lptr, lend, fresh)
      end if
      if (fresh /= 0) then
        slot = fresh
      else if (slot == first .or. list(slot) < 0) then
        return
      else
        u = v
        slot = lptr(slot)
      end if
    end do
  end subroutine
end subroutine
