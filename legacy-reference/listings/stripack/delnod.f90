! Deleting a node, and making a set of arcs Delaunay again.

! Deletes node K: swaps arcs away from it until three are left, unlinks it, and optimises the arcs
! that the swaps made. The nodes above K move down by one.
subroutine delnod(k, n, x, y, z, list, lptr, lend, lnew, lwk, iwk, ier)
  use rings
  use vectors
  implicit none
  integer, intent(in) :: k
  integer, intent(inout) :: n, list(*), lptr(*), lend(*), lnew, lwk, iwk(2, *)
  real, intent(inout) :: x(*), y(*), z(*)
  integer, intent(out) :: ier
  integer, allocatable :: ring(:)
  integer :: degree, room, made, sweeps, i, freed
  logical :: on_boundary

  ier = 1
  if (k < 1 .or. k > n .or. n < 4 .or. lwk < 0) return
  on_boundary = list(lend(k)) < 0
  degree = nbcnt(lend(k), lptr) + merge(1, 0, on_boundary)
  ier = 3
  if (degree < 3) return
  room = lwk
  lwk = degree - 3
  ier = 2
  if (lwk > room) return

  made = 0
  call swap_arcs_away()

  ! A hole that is more than a hemisphere becomes the outside.
  ring = neighbours(k, list, lptr, lend)
  if (.not. on_boundary) then
    if (degree > 3 .or. is_left(ring(1), ring(3), ring(2), x, y, z)) then
      ier = 4
      if (all(list(lend(:n)) > 0)) then
        list(lend(k)) = -list(lend(k))
      else if (degree > 3) then
        return
      end if
    end if
  end if

  ier = 3
  do i = 1, size(ring)
    call delnb(ring(i), k, n, list, lptr, lend, lnew, freed)
    if (freed < 0) return
  end do
  call free_own_slots()
  call close_up()

  ier = 0
  if (made == 0) return
  sweeps = 4*made
  call optim(x, y, z, made, list, lptr, lend, sweeps, iwk, ier)
  if (ier /= 0) ier = merge(6, 5, ier == 1)

contains

  ! Goes round K by consecutive neighbours R, C, L, and swaps K-C for L-R wherever it may.
  subroutine swap_arcs_away()
    integer :: r, c, l, ahead, slot

    r = first()
    ahead = lptr(lptr(lend(k)))
    c = list(ahead)
    ahead = lptr(ahead)
    do while (degree > 3)
      l = abs(list(ahead))
      if (on_boundary .and. l == first()) return
      slot = 0
      if ((on_boundary .or. is_left(r, l, k, x, y, z)) .and. &
          (list(lend(c)) < 0 .or. is_left(l, r, c, x, y, z))) then
        call swap(l, r, k, c, list, lptr, lend, slot)
      end if

      if (slot == 0) then
        if (c == first()) return
        r = c
      else
        degree = degree - 1
        made = made + 1
        iwk(:, made) = renumbered([l, r])
        if (r /= first()) then
          ! Step back. In the ring of R, L is followed by K, and that by the neighbour before R.
          c = r
          r = abs(list(lptr(lptr(slot))))
          cycle
        end if
      end if
      c = l
      ahead = lptr(ahead)
    end do
  end subroutine

  integer function first()
    first = list(lptr(lend(k)))
  end function

  subroutine free_own_slots()
    integer, allocatable :: own(:)
    integer :: j

    allocate (own, source=cshift(slots(lend(k), lptr), -1))
    do j = 1, size(own)
      call refill(own(j), n, list, lptr, lend, lnew)
      where (own(j + 1:) == lnew) own(j + 1:) = own(j)
    end do
  end subroutine

  subroutine close_up()
    x(k:n - 1) = x(k + 1:n)
    y(k:n - 1) = y(k + 1:n)
    z(k:n - 1) = z(k + 1:n)
    lend(k:n - 1) = lend(k + 1:n)
    list(:lnew - 1) = renumbered(list(:lnew - 1))
    n = n - 1
  end subroutine

  elemental integer function renumbered(entry)
    integer, intent(in) :: entry

    renumbered = merge(entry - sign(1, entry), entry, abs(entry) > k)
  end function
end subroutine

! Sweeps over the NA arcs in IWK, at most NIT times, until none wants swapping.
subroutine optim(x, y, z, na, list, lptr, lend, nit, iwk, ier)
  use rings
  implicit none
  real, intent(in) :: x(*), y(*), z(*)
  integer, intent(in) :: na
  integer, intent(inout) :: list(*), lptr(*), lend(*), nit, iwk(2, na)
  integer, intent(out) :: ier
  logical, external :: swptst
  integer :: allowed, i, u, v, before, a, b, slot
  logical :: swapped

  allowed = nit
  nit = 0
  ier = 2
  if (na < 0 .or. allowed < 1) return

  swapped = na > 0
  do while (swapped .and. nit < allowed)
    nit = nit + 1
    swapped = .false.
    do i = 1, na
      u = iwk(1, i)
      v = iwk(2, i)
      before = slot_before(u, v, list, lptr, lend)
      ier = 3
      if (before == 0) return
      if (list(before) < 0 .or. list(lptr(before)) < 0) cycle
      a = abs(list(lptr(lptr(before))))
      b = list(before)
      if (.not. swptst(a, b, u, v, x, y, z)) cycle
      call swap(a, b, u, v, list, lptr, lend, slot)
      ier = 4
      if (slot == 0) return
      iwk(:, i) = [a, b]
      swapped = .true.
    end do
  end do
  ier = merge(1, 0, swapped)
end subroutine
