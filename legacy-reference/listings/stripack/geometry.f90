! The routines of STRIPACK that know nothing of a triangulation.

! Is point 0 on or left of the arc from point 1 to point 2?
logical function left(x1, y1, z1, x2, y2, z2, x0, y0, z0)
  use vectors
  implicit none
  real, intent(in) :: x1, y1, z1, x2, y2, z2, x0, y0, z0

  left = det([x1, y1, z1], [x2, y2, z2], [x0, y0, z0]) >= 0
end function

! Should arc N3-N4 give way to arc N1-N2?
logical function swptst(n1, n2, n3, n4, x, y, z)
  use vectors
  implicit none
  integer, intent(in) :: n1, n2, n3, n4
  real, intent(in) :: x(*), y(*), z(*)

  swptst = should_swap(node(n1, x, y, z), node(n2, x, y, z), node(n3, x, y, z), node(n4, x, y, z))
end function

real function store(x)
  implicit none
  real, intent(in) :: x

  store = x
end function

! A number from 1 to N, by the generator of Wichmann and Hill.
integer function jrand(n, ix, iy, iz)
  implicit none
  integer, intent(in) :: n
  integer, intent(inout) :: ix, iy, iz
  real :: total

  ix = mod(171*ix, 30269)
  iy = mod(172*iy, 30307)
  iz = mod(170*iz, 30323)
  total = real(ix)/30269 + real(iy)/30307 + real(iz)/30323
  jrand = int(real(n)*(total - aint(total)) + 1)
end function

! Latitudes and longitudes, in radians, to unit vectors. X and Y may be RLAT and RLON themselves.
subroutine trans(n, rlat, rlon, x, y, z)
  implicit none
  integer, intent(in) :: n
  real, target :: rlat(*), rlon(*), x(*), y(*), z(*)
  real :: latitude, longitude
  integer :: i

  do i = 1, n
    latitude = rlat(i)
    longitude = rlon(i)
    x(i) = cos(latitude)*cos(longitude)
    y(i) = cos(latitude)*sin(longitude)
    z(i) = sin(latitude)
  end do
end subroutine

! A vector's latitude, longitude and length.
subroutine scoord(px, py, pz, plat, plon, pnrm)
  use vectors
  implicit none
  real, intent(in) :: px, py, pz
  real, intent(out) :: plat, plon, pnrm

  pnrm = sqrt(dot([px, py, pz], [px, py, pz]))
  plat = 0
  plon = 0
  if (pnrm /= 0) plat = asin(pz/pnrm)
  if (px /= 0 .or. py /= 0) plon = atan2(py, px)
end subroutine

! The circumcentre of a triangle: the unit normal of its plane.
subroutine circum(v1, v2, v3, c, ier)
  use vectors
  implicit none
  real, intent(in) :: v1(3), v2(3), v3(3)
  real, intent(inout) :: c(3)
  integer, intent(out) :: ier
  real :: normal(3)

  normal = cross(v2 - v1, v3 - v1)
  ier = merge(1, 0, dot(normal, normal) == 0)
  if (ier == 0) c = normal/sqrt(dot(normal, normal))
end subroutine

! Where the arc P1-P2 meets the great circle whose normal is CN (section 4.1).
subroutine intrsc(p1, p2, cn, p, ier)
  use vectors
  implicit none
  real, intent(in) :: p1(3), p2(3), cn(3)
  real, intent(inout) :: p(3)
  integer, intent(out) :: ier
  real :: on_chord(3)

  ier = 1
  if (dot(cn, p1) == dot(cn, p2)) return
  on_chord = p1 + dot(cn, p1)/(dot(cn, p1) - dot(cn, p2))*(p2 - p1)
  ier = merge(2, 0, dot(on_chord, on_chord) == 0)
  if (ier == 0) p = on_chord/sqrt(dot(on_chord, on_chord))
end subroutine

! A triangle's area: the excess of its angles over a half turn, in double precision.
real function areas(v1, v2, v3)
  implicit none
  real, intent(in) :: v1(3), v2(3), v3(3)
  double precision :: corner(3, 4), normal(3, 0:3), length, angles
  integer :: i

  areas = 0
  corner = reshape(dble([v1, v2, v3, v1]), [3, 4])
  do i = 1, 3
    associate (a => corner(:, i), b => corner(:, i + 1))
      normal(:, i) = cshift(a, 1)*cshift(b, 2) - cshift(a, 2)*cshift(b, 1)
    end associate
    length = sqrt(sum(normal(:, i)**2))
    if (length == 0) return
    normal(:, i) = normal(:, i)/length
  end do
  normal(:, 0) = normal(:, 3)
  angles = 0
  do i = 1, 3
    angles = angles + acos(max(-1d0, min(1d0, -sum(normal(:, i)*normal(:, i - 1)))))
  end do
  areas = max(0.0, real(angles - acos(-1d0)))
end function

! Is P inside a counterclockwise polygon? It is if an even number of sides cross the way from P to
! a point Q just inside one of them (section 4.1).
logical function inside(p, lv, xv, yv, zv, nv, listv, ier)
  use vectors
  implicit none
  integer, intent(in) :: lv, nv, listv(nv)
  real, intent(in) :: p(3), xv(lv), yv(lv), zv(lv)
  integer, intent(out) :: ier
  real :: normal(3), q(3), c(3)
  logical :: confirmed, expected
  integer :: side

  inside = .false.
  ier = 1
  if (nv < 3 .or. nv > lv) return
  ier = 2
  if (any(listv < 1 .or. listv > lv)) return

  do side = 1, nv
    normal = cross(vertex(side), vertex(side + 1))
    if (dot(normal, normal) == 0) cycle
    q = vertex(side) + vertex(side + 1) + (0.001*normal)/sqrt(dot(normal, normal))
    q = q/sqrt(dot(q, q))
    c = cross(q, p)
    if (all(c == 0)) cycle
    call count_crossings()
    if (.not. confirmed) cycle
    ier = merge(0, 3, inside .eqv. expected)
    return
  end do
  ier = 4

contains

  function vertex(i)
    integer, intent(in) :: i
    real :: vertex(3)

    vertex = node(listv(modulo(i - 1, nv) + 1), xv, yv, zv)
  end function

  ! The crossing nearest Q tells which side of the boundary Q is on, and likewise for P.
  subroutine count_crossings()
    real :: b(3), nearest_q, nearest_p
    logical :: ends_high
    integer :: i, failed

    inside = .true.
    confirmed = .true.
    expected = .true.
    nearest_q = -2
    nearest_p = -2
    do i = 1, nv
      ends_high = dot(c, vertex(i)) > 0
      if (ends_high .eqv. dot(c, vertex(i - 1)) > 0) cycle
      call intrsc(vertex(i - 1), vertex(i), c, b, failed)
      if (failed /= 0) cycle
      if (dot(b, cross(c, q)) <= 0 .or. dot(b, cross(p, c)) <= 0) cycle
      inside = .not. inside
      if (dot(b, q) > nearest_q) confirmed = ends_high
      if (dot(b, p) > nearest_p) expected = .not. ends_high
      nearest_q = max(nearest_q, dot(b, q))
      nearest_p = max(nearest_p, dot(b, p))
    end do
  end subroutine
end function
