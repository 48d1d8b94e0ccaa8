! Forces the arc IN1-IN2: lists the arcs that cross it, swaps them out, and optimises the new arcs
! on either side. A crossing is a column (left end, right end), as seen from S towards T.
subroutine edge(in1, in2, x, y, z, lwk, iwk, list, lptr, lend, ier)
  use rings
  use vectors
  implicit none
  integer, intent(in) :: in1, in2
  real, intent(in) :: x(*), y(*), z(*)
  integer, intent(inout) :: lwk, iwk(2, *), list(*), lptr(*), lend(*)
  integer, intent(out) :: ier
  integer, parameter :: neither = 0, on_left = 1, on_right = 2
  integer, allocatable :: finished(:, :, :)
  integer :: s, t, crossing(2), pending, done(2), side

  ier = 1
  if (min(in1, in2) < 1 .or. in1 == in2 .or. lwk < 0) return
  ier = 0
  if (slot_before(in1, in2, list, lptr, lend) /= 0) return

  ier = 3
  if (.not. first_crossing(in1, in2)) then
    if (.not. first_crossing(in2, in1)) return
  end if
  ier = list_crossings()
  if (ier /= 0) return
  lwk = pending

  allocate (finished(2, lwk, 2))
  done = 0
  do while (pending > 0)
    call pass()
  end do
  iwk(:, :done(on_left)) = finished(:, :done(on_left), on_left)
  iwk(:, done(on_left) + 1) = 0
  iwk(:, done(on_left) + 2:lwk) = finished(:, done(on_right):1:-1, on_right)

  do side = on_left, on_right
    if (done(side) > 0 .and. ier /= 4) call optimise(merge(1, done(on_left) + 2, side == on_left))
  end do

contains

  ! Is node W on the side of node A that node B is on?
  logical function ahead(a, b, w)
    integer, intent(in) :: a, b, w

    associate (from => node(a, x, y, z), to => node(b, x, y, z), other => node(w, x, y, z))
      ahead = dot(to, other) - dot(from, to)*dot(from, other) >= 0
    end associate
  end function

  logical function first_crossing(from, to) result(found)
    integer, intent(in) :: from, to
    integer, allocatable :: ring(:)
    integer :: start, i, l, r

    s = from
    t = to
    found = .false.
    allocate (ring, source=neighbours(s, list, lptr, lend))
    start = 1
    if (list(lend(s)) > 0) then
      start = findloc([(is_left(t, s, ring(i), x, y, z), i=1, size(ring))], .true., 1)
      if (start == 0) return
    end if
    do i = start, size(ring)
      r = ring(i)
      l = ring(mod(i, size(ring)) + 1)
      if (.not. is_left(s, t, l, x, y, z)) cycle
      crossing = [l, r]
      found = (ahead(s, t, l) .or. ahead(s, t, r)) .and. (ahead(t, s, l) .or. ahead(t, s, r))
      if (found .or. .not. is_left(t, s, l, x, y, z)) return
    end do
  end function

  integer function list_crossings() result(code)
    integer :: slot, far

    pending = 0
    do
      code = 2
      if (pending == lwk) return
      pending = pending + 1
      iwk(:, pending) = crossing
      code = 3
      slot = lstptr(lend(crossing(on_left)), crossing(on_right), list, lptr)
      if (list(slot) /= crossing(on_right)) return
      code = 0
      far = abs(list(lptr(slot)))
      if (far == t) return
      crossing(merge(on_left, on_right, is_left(s, t, far, x, y, z))) = far
    end do
  end function

  ! Goes along the crossings once, and swaps each whose quadrilateral, from APEX to FAR, is convex.
  subroutine pass()
    integer :: apex, apex_side, far, far_side, kept, i, arc(2), slot
    logical :: convex(2), crosses

    apex = s
    apex_side = neither
    kept = 0
    do i = 1, pending
      arc = iwk(:, i)
      if (i < pending) then
        far_side = merge(on_right, on_left, iwk(on_left, i + 1) == arc(on_left))
        far = iwk(far_side, i + 1)
      else
        far_side = apex_side
        far = t
      end if
      if (far_side == neither) then
        call swap(t, s, arc(on_left), arc(on_right), list, lptr, lend, slot)
        exit
      end if

      convex(on_left) = is_left(arc(on_left), apex, far, x, y, z)
      convex(on_right) = is_left(apex, arc(on_right), far, x, y, z)
      crosses = apex_side /= neither .and. apex_side /= far_side
      if (.not. merge(all(convex), convex(far_side), crosses)) then
        apex = arc(far_side)
        apex_side = far_side
      else
        call swap(far, apex, arc(on_left), arc(on_right), list, lptr, lend, slot)
        if (.not. crosses) then
          done(far_side) = done(far_side) + 1
          finished(:, done(far_side), far_side) = [apex, far]
          cycle
        end if
        arc(apex_side) = apex
        arc(far_side) = far
      end if
      kept = kept + 1
      iwk(:, kept) = arc
    end do
    pending = kept
  end subroutine

  subroutine optimise(column)
    integer, intent(in) :: column
    integer :: sweeps, code

    sweeps = 4*done(side)
    call optim(x, y, z, done(side), list, lptr, lend, sweeps, iwk(1, column), code)
    if (code /= 0) ier = merge(5, 4, code == 1)
  end subroutine
end subroutine
