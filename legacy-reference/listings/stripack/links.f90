! The routines of STRIPACK that work on the rings and know no coordinates.

! The slot that holds NB in the ring whose last slot is LPL, or LPL if none does.
integer function lstptr(lpl, nb, list, lptr) result(slot)
  implicit none
  integer, intent(in) :: lpl, nb, list(*), lptr(*)

  slot = lptr(lpl)
  do while (slot /= lpl .and. list(slot) /= nb)
    slot = lptr(slot)
  end do
end function

! The length of the ring whose last slot is LPL.
integer function nbcnt(lpl, lptr)
  implicit none
  integer, intent(in) :: lpl, lptr(*)
  integer :: slot

  nbcnt = 1
  slot = lptr(lpl)
  do while (slot /= lpl)
    nbcnt = nbcnt + 1
    slot = lptr(slot)
  end do
end function

! Links a fresh slot that holds K in after slot LP.
subroutine insert(k, lp, list, lptr, lnew)
  implicit none
  integer, intent(in) :: k, lp
  integer, intent(inout) :: list(*), lptr(*), lnew

  list(lnew) = k
  lptr(lnew) = lptr(lp)
  lptr(lp) = lnew
  lnew = lnew + 1
end subroutine

! Joins node KK to the corners of the triangle around it.
subroutine intadd(kk, i1, i2, i3, list, lptr, lend, lnew)
  use rings
  implicit none
  integer, intent(in) :: kk, i1, i2, i3
  integer, intent(inout) :: list(*), lptr(*), lend(*), lnew

  call insert(kk, lstptr(lend(i1), i2, list, lptr), list, lptr, lnew)
  call insert(kk, lstptr(lend(i2), i3, list, lptr), list, lptr, lnew)
  call insert(kk, lstptr(lend(i3), i1, list, lptr), list, lptr, lnew)
  call new_ring(kk, [i1, i2, i3], list, lptr, lend, lnew)
end subroutine

! Joins node KK, which is outside, to the boundary nodes from I1 to I2.
subroutine bdyadd(kk, i1, i2, list, lptr, lend, lnew)
  use rings
  implicit none
  integer, intent(in) :: kk, i1, i2
  integer, intent(inout) :: list(*), lptr(*), lend(*), lnew
  integer, allocatable :: seen(:)
  integer :: i, last

  allocate (seen, source=chain(i1, i2, list, lend))
  do i = 1, size(seen)
    last = lend(seen(i))
    if (i < size(seen)) list(last) = -list(last)
    if (i == 1) lend(i1) = lnew
    call insert(merge(-kk, kk, i == 1), last, list, lptr, lnew)
  end do
  seen(size(seen)) = -i2
  call new_ring(kk, seen, list, lptr, lend, lnew)
end subroutine

! Joins node KK to the whole boundary, from N0 on, which closes the sphere.
subroutine covsph(kk, n0, list, lptr, lend, lnew)
  use rings
  implicit none
  integer, intent(in) :: kk, n0
  integer, intent(inout) :: list(*), lptr(*), lend(*), lnew
  integer, allocatable :: lap(:)
  integer :: i

  allocate (lap, source=chain(n0, n0, list, lend))
  do i = 1, size(lap) - 1
    list(lend(lap(i))) = lap(i + 1)
    call insert(kk, lend(lap(i)), list, lptr, lnew)
  end do
  call new_ring(kk, lap(:size(lap) - 1), list, lptr, lend, lnew)
end subroutine

! Replaces arc IO1-IO2 by IN1-IN2. LP21 is IN1's slot in the ring of IN2, or 0 if they were
! adjacent already, and nothing was done.
subroutine swap(in1, in2, io1, io2, list, lptr, lend, lp21)
  use rings
  implicit none
  integer, intent(in) :: in1, in2, io1, io2
  integer, intent(inout) :: list(*), lptr(*), lend(*)
  integer, intent(out) :: lp21

  lp21 = 0
  if (slot_before(in1, in2, list, lptr, lend) /= 0) return
  call move_slot(io1, in1, in2)
  call move_slot(io2, in2, in1)

contains

  ! The slot that follows OTHER in the ring of FROM goes to the ring of TO, and holds OTHER there.
  subroutine move_slot(from, to, other)
    integer, intent(in) :: from, to, other
    integer :: before

    before = lstptr(lend(from), other, list, lptr)
    lp21 = lptr(before)
    lptr(before) = lptr(lp21)
    if (lend(from) == lp21) lend(from) = before

    before = lstptr(lend(to), from, list, lptr)
    list(lp21) = other
    lptr(lp21) = lptr(before)
    lptr(before) = lp21
  end subroutine
end subroutine

! Takes NB out of the ring of N0. LPH is the slot that this frees, or a negative error code.
subroutine delnb(n0, nb, n, list, lptr, lend, lnew, lph)
  use rings
  implicit none
  integer, intent(in) :: n0, nb, n
  integer, intent(inout) :: list(*), lptr(*), lend(n), lnew
  integer, intent(out) :: lph
  integer :: before
  logical :: opens

  lph = -1
  if (min(n0, nb) < 1 .or. max(n0, nb) > n .or. n < 3) return
  lph = -2
  before = slot_before(n0, nb, list, lptr, lend)
  if (before == 0) return

  lph = lptr(before)
  opens = list(lend(nb)) < 0 .and. (lph == lend(n0) .or. list(lend(n0)) > 0)
  if (opens) list(before) = -list(before)
  if (opens .or. lph == lend(n0)) lend(n0) = before
  lptr(before) = lptr(lph)
  call refill(lph, n, list, lptr, lend, lnew)
end subroutine

! Removes a boundary arc, and the triangle behind it.
subroutine delarc(n, io1, io2, list, lptr, lend, lnew, ier)
  use rings
  implicit none
  integer, intent(in) :: n, io1, io2
  integer, intent(inout) :: list(*), lptr(*), lend(n), lnew
  integer, intent(out) :: ier
  integer :: u, v, apex, freed

  ier = 1
  if (n < 4 .or. min(io1, io2) < 1 .or. max(io1, io2) > n .or. io1 == io2) return
  ier = 2
  u = merge(io1, io2, list(lend(io2)) == -io1)
  v = io1 + io2 - u
  if (list(lend(v)) /= -u) return
  ier = 3
  apex = abs(list(lptr(lptr(lend(u)))))
  if (list(lend(apex)) < 0) return
  ier = 4
  call delnb(u, v, n, list, lptr, lend, lnew, freed)
  if (freed < 0) return

  call delnb(v, u, n, list, lptr, lend, lnew, freed)
  lend(apex) = lstptr(lend(apex), u, list, lptr)
  list(lend(apex)) = -u
  ier = 0
end subroutine
