! Sloan's nine routines, after "A fast algorithm for constructing Delaunay triangulations in the
! plane" (Advances in Engineering Software 9, 1987). This is not the published source.
!
! Column T of V holds the corners of triangle T, counterclockwise. E(I,T) is the triangle across
! the side from corner I to the next, or 0.

! Triangulates the N points that LIST picks out of X and Y.
subroutine deltri(numpts, n, x, y, list, bin, v, e, numtri)
  implicit none
  integer, intent(in) :: numpts, n
  real, intent(inout) :: x(numpts + 3), y(numpts + 3)
  integer, intent(inout) :: list(n)
  integer, intent(out) :: bin(numpts), v(3, 2*n + 1), e(3, 2*n + 1), numtri
  real :: low(2), high(2), extent, shrink
  integer :: k

  low = huge(low)
  high = -huge(high)
  do k = 1, n
    low = min(low, [x(list(k)), y(list(k))])
    high = max(high, [x(list(k)), y(list(k))])
  end do
  extent = maxval(high - low)
  shrink = 1/extent
  do k = 1, n
    x(list(k)) = (x(list(k)) - low(1))*shrink
    y(list(k)) = (y(list(k)) - low(2))*shrink
  end do

  call bsort(n, x, y, low(1), high(1), low(2), high(2), extent, bin, list)
  call delaun(numpts, n, x, y, list, bin, v, e, numtri)

  do k = 1, n
    x(list(k)) = x(list(k))*extent + low(1)
    y(list(k)) = y(list(k))*extent + low(2)
  end do
end subroutine

! Orders LIST along a path that snakes through about sqrt(N) bins (Fig. 5).
subroutine bsort(n, x, y, xmin, xmax, ymin, ymax, dmax, bin, list)
  implicit none
  integer, intent(in) :: n
  real, intent(in) :: x(*), y(*), xmin, xmax, ymin, ymax, dmax
  integer, intent(inout) :: bin(*), list(n)
  real :: bins_per_unit(2)
  integer :: side, k, row, column

  side = nint(real(sqrt(sqrt(dble(n)))))
  ! The bins are 1 % too wide, so that the farthest points fall inside the last ones.
  bins_per_unit = real(side)/([xmax - xmin, ymax - ymin]*1.01/dmax)
  do k = 1, n
    column = int(x(list(k))*bins_per_unit(1))
    row = int(y(list(k))*bins_per_unit(2))
    if (btest(row, 0)) column = side - 1 - column
    bin(list(k)) = row*side + column + 1
  end do
  call qsorti(n, list, bin)
end subroutine

! Sorts LIST by KEY(LIST(:)): Hoare's quicksort about the middle key. It is not stable.
subroutine qsorti(n, list, key)
  implicit none
  integer, intent(in) :: n, key(*)
  integer, intent(inout) :: list(n)

  if (n > 1) call sort(1, n)

contains

  recursive subroutine sort(first, last)
    integer, value :: first, last
    integer :: up, down, pivot, held

    pivot = key(list((first + last)/2))
    up = first
    down = last
    do while (up <= down)
      do while (key(list(up)) < pivot)
        up = up + 1
      end do
      do while (key(list(down)) > pivot)
        down = down - 1
      end do
      if (up > down) exit
      held = list(up)
      list(up) = list(down)
      list(down) = held
      up = up + 1
      down = down - 1
    end do
    if (first < down) call sort(first, down)
    if (up < last) call sort(up, last)
  end subroutine
end subroutine

! Inserts the points, scaled to the unit square, one by one into a triangle that encloses them all.
subroutine delaun(numpts, n, x, y, list, stack, v, e, numtri)
  implicit none
  integer, intent(in) :: numpts, n, list(n)
  real, intent(inout) :: x(numpts + 3), y(numpts + 3)
  integer, intent(out) :: stack(numpts), v(3, 2*n + 1), e(3, 2*n + 1), numtri
  integer, external :: edg, pop, triloc
  logical, external :: swap
  integer, parameter :: following(3) = [2, 3, 1]
  integer :: k, p, height

  x(numpts + 1:) = [-100.0, 100.0, 0.0]
  y(numpts + 1:) = [-100.0, -100.0, 100.0]
  v(:, 1) = numpts + [1, 2, 3]
  e(:, 1) = 0
  numtri = 1
  height = 0

  do k = 1, n
    p = list(k)
    call split(triloc(x(p), y(p), x, y, v, e, numtri))
    do while (height > 0)
      call improve(pop(height, stack))
    end do
  end do
  call drop_enclosure()

contains

  ! Cuts triangle T in three at P (Fig. 6). P comes first in each, so side 2 is opposite it.
  subroutine split(t)
    integer, value :: t
    integer :: corner(3), outer(3), second, third

    corner = v(:, t)
    outer = e(:, t)
    second = numtri + 1
    third = numtri + 2
    numtri = third
    v(:, t) = [p, corner(1), corner(2)]
    v(:, second) = [p, corner(2), corner(3)]
    v(:, third) = [p, corner(3), corner(1)]
    e(:, t) = [third, outer(1), second]
    e(:, second) = [t, outer(2), third]
    e(:, third) = [second, outer(3), t]
    call redirect(outer(2), t, second)
    call redirect(outer(3), t, third)
    call suspect(t)
    call suspect(second)
    call suspect(third)
  end subroutine

  ! Swaps the side of triangle NEAR that is opposite P, if P is in the circle beyond it (Fig. 7).
  subroutine improve(near)
    integer, value :: near
    integer :: far, side, left, right, apex, beyond_right, beyond_left, beside_left

    far = e(2, near)
    side = edg(far, near, e)
    left = v(side, far)
    right = v(following(side), far)
    apex = v(following(following(side)), far)
    if (.not. swap(x(left), y(left), x(right), y(right), x(apex), y(apex), x(p), y(p))) return

    beyond_right = e(following(side), far)
    beyond_left = e(following(following(side)), far)
    beside_left = e(3, near)
    v(3, near) = apex
    e(2:3, near) = [beyond_right, far]
    v(:, far) = [p, apex, left]
    e(:, far) = [near, beyond_left, beside_left]
    call redirect(beyond_right, far, near)
    call redirect(beside_left, near, far)
    call suspect(near)
    call suspect(far)
  end subroutine

  ! Stacks T for the circle test, unless nothing lies opposite P.
  subroutine suspect(t)
    integer, value :: t

    if (e(2, t) /= 0) call push(t, numpts, height, stack)
  end subroutine

  ! Tells triangle T, if there is one, that its neighbour OLD is now NEW.
  subroutine redirect(t, old, new)
    integer, value :: t, old, new

    if (t /= 0) e(edg(t, old, e), t) = new
  end subroutine

  ! Removes the triangles at the three extra corners, and closes up the rest in order.
  subroutine drop_enclosure()
    integer :: t, side, place

    numtri = 0
    do t = 1, 2*n + 1
      place = 0
      if (all(v(:, t) <= numpts)) then
        numtri = numtri + 1
        place = numtri
        v(:, place) = v(:, t)
        e(:, place) = e(:, t)
      end if
      if (place == t) cycle
      do side = 1, 3
        call redirect(e(side, t), t, place)
      end do
    end do
  end subroutine
end subroutine

! The triangle that holds (XP,YP), by Lawson's walk from the newest one (Fig. 8).
integer function triloc(xp, yp, x, y, v, e, numtri) result(t)
  implicit none
  real, intent(in) :: xp, yp, x(*), y(*)
  integer, intent(in) :: v(3, *), e(3, *), numtri

  t = numtri
  do
    if (is_right_of(v(1, t), v(2, t))) then
      t = e(1, t)
    else if (is_right_of(v(2, t), v(3, t))) then
      t = e(2, t)
    else if (is_right_of(v(3, t), v(1, t))) then
      t = e(3, t)
    else
      return
    end if
  end do

contains

  logical function is_right_of(a, b)
    integer, intent(in) :: a, b

    is_right_of = (y(a) - yp)*(x(b) - xp) > (x(a) - xp)*(y(b) - yp)
  end function
end function

! Is P inside the circle through points 1, 2 and 3? Cline and Renka's test (Fig. 9): it is if the
! angles that side 1-2 subtends at point 3 and at P add up to more than a half turn.
logical function swap(x1, y1, x2, y2, x3, y3, xp, yp)
  implicit none
  real, intent(in) :: x1, y1, x2, y2, x3, y3, xp, yp
  real :: cos_3, cos_p, sin_3, sin_p

  cos_3 = (x1 - x3)*(x2 - x3) + (y1 - y3)*(y2 - y3)
  cos_p = (x2 - xp)*(x1 - xp) + (y2 - yp)*(y1 - yp)
  swap = cos_3 < 0
  if (swap .eqv. cos_p < 0) return
  sin_3 = (x1 - x3)*(y2 - y3) - (x2 - x3)*(y1 - y3)
  sin_p = (x2 - xp)*(y1 - yp) - (x1 - xp)*(y2 - yp)
  swap = sin_3*cos_p + sin_p*cos_3 < 0
end function

! The side of triangle L that it shares with triangle K.
integer function edg(l, k, e) result(side)
  implicit none
  integer, intent(in) :: l, k, e(3, *)

  do side = 1, 3
    if (e(side, l) == k) return
  end do
  stop 'EDG: the triangles are not adjacent'
end function

subroutine push(item, maxstk, topstk, stack)
  implicit none
  integer, intent(in) :: item, maxstk
  integer, intent(inout) :: topstk, stack(maxstk)

  if (topstk >= maxstk) stop 'PUSH: the stack is full'
  topstk = topstk + 1
  stack(topstk) = item
end subroutine

integer function pop(topstk, stack)
  implicit none
  integer, intent(inout) :: topstk
  integer, intent(in) :: stack(*)

  if (topstk < 1) stop 'POP: the stack is empty'
  topstk = topstk - 1
  pop = stack(topstk + 1)
end function
