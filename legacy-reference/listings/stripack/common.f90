! STRIPACK, after Renka, "Algorithm 772" (ACM Transactions on Mathematical Software 23, 1997).
! This is not the published source. This file holds what the routines share; compile it first.

! Vector arithmetic. The order of the operations decides the last bit, so each is spelled out.
module vectors
  implicit none

contains

  pure function node(i, x, y, z)
    integer, intent(in) :: i
    real, intent(in) :: x(*), y(*), z(*)
    real :: node(3)

    node = [x(i), y(i), z(i)]
  end function

  pure real function dot(u, v)
    real, intent(in) :: u(3), v(3)

    dot = u(1)*v(1) + u(2)*v(2) + u(3)*v(3)
  end function

  pure function cross(u, v)
    real, intent(in) :: u(3), v(3)
    real :: cross(3)

    cross = [u(2)*v(3) - u(3)*v(2), u(3)*v(1) - u(1)*v(3), u(1)*v(2) - u(2)*v(1)]
  end function

  ! Positive when P is left of the arc from A to B.
  pure real function det(a, b, p)
    real, intent(in) :: a(3), b(3), p(3)

    det = p(1)*(a(2)*b(3) - b(2)*a(3)) - p(2)*(a(1)*b(3) - b(1)*a(3)) + p(3)*(a(1)*b(2) - b(1)*a(2))
  end function

  ! Is node P on or left of the arc from node A to node B?
  pure logical function is_left(a, b, p, x, y, z)
    integer, intent(in) :: a, b, p
    real, intent(in) :: x(*), y(*), z(*)

    is_left = det(node(a, x, y, z), node(b, x, y, z), node(p, x, y, z)) >= 0
  end function

  ! Should arc C-O give way to arc A-B?
  pure logical function should_swap(a, b, c, o)
    real, intent(in) :: a(3), b(3), c(3), o(3)

    should_swap = det(b - o, a - o, c - o) > 0
  end function

  ! Grows with the angle between two unit vectors, and is cheaper (section 4.2).
  pure real function remoteness(u, v)
    real, intent(in) :: u(3), v(3)

    remoteness = -dot(u, v)
  end function
end module

! A node's ring is a cycle of slots, linked by LPTR, whose LIST entries are its neighbours,
! counterclockwise. LEND gives the last slot, which is negated at a boundary node (section 5.2).
module rings
  implicit none
  integer, external :: lstptr, nbcnt

contains

  ! The slots of a ring, from the first to LAST.
  function slots(last, lptr)
    integer, intent(in) :: last, lptr(*)
    integer, allocatable :: slots(:)
    integer :: i

    allocate (slots(nbcnt(last, lptr)))
    slots(1) = lptr(last)
    do i = 2, size(slots)
      slots(i) = lptr(slots(i - 1))
    end do
  end function

  ! The neighbours of A, from its first, without signs.
  function neighbours(a, list, lptr, lend)
    integer, intent(in) :: a, list(*), lptr(*), lend(*)
    integer, allocatable :: neighbours(:)

    neighbours = abs(list(slots(lend(a), lptr)))
  end function

  ! The third corner of the triangle to the left of A->B, or 0 if the outside is there.
  integer function beyond(a, b, list, lptr, lend)
    integer, intent(in) :: a, b, list(*), lptr(*), lend(*)
    integer :: slot

    slot = lstptr(lend(a), b, list, lptr)
    beyond = merge(abs(list(lptr(slot))), 0, list(slot) > 0)
  end function

  ! The slot before B's in the ring of A, or 0 if B is not there.
  integer function slot_before(a, b, list, lptr, lend) result(slot)
    integer, intent(in) :: a, b, list(*), lptr(*), lend(*)

    slot = lend(a)
    do while (abs(list(lptr(slot))) /= b)
      slot = lptr(slot)
      if (slot == lend(a)) then
        slot = 0
        return
      end if
    end do
  end function

  ! The boundary nodes from FROM, by predecessors, to TO: one step at least.
  function chain(from, to, list, lend)
    integer, intent(in) :: from, to, list(*), lend(*)
    integer, allocatable :: chain(:)

    chain = [from, -list(lend(from))]
    do while (chain(size(chain)) /= to)
      chain = [chain, -list(lend(chain(size(chain))))]
    end do
  end function

  ! Gives node K a ring of fresh slots.
  subroutine new_ring(k, entries, list, lptr, lend, lnew)
    integer, intent(in) :: k, entries(:)
    integer, intent(inout) :: list(*), lptr(*), lend(*), lnew
    integer :: i

    lend(k) = lnew + size(entries) - 1
    list(lnew:lend(k)) = entries
    lptr(lnew:lend(k)) = [(i, i=lnew + 1, lend(k)), lnew]
    lnew = lend(k) + 1
  end subroutine

  ! Fills a freed slot with the highest one in use, which is slot LNEW afterwards.
  subroutine refill(hole, n, list, lptr, lend, lnew)
    integer, value :: hole
    integer, intent(in) :: n
    integer, intent(inout) :: list(*), lptr(*), lend(n), lnew

    lnew = lnew - 1
    list(hole) = list(lnew)
    lptr(hole) = lptr(lnew)
    where (lend == lnew) lend = hole
    where (lptr(:lnew - 1) == lnew) lptr(:lnew - 1) = hole
  end subroutine
end module
