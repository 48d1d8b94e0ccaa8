! An octahedron, through the interface module.
program installed
  use thiessen_stripack_r8
  implicit none
  real(8) :: x(6) = [1, 0, 0, -1, 0, 0], y(6) = [0, 1, 0, 0, -1, 0], z(6) = [0, 0, 1, 0, 0, -1], dist(6)
  integer :: list(24), lptr(24), lend(6), near(6), next(6), ltri(6, 8), lnew, nt, ier

  call trmesh(6, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
  call trlist(6, list, lptr, lend, 6, nt, ltri, ier)
  print '(i0, a, f5.3)', nt, ' triangles of area ', areas(x(:3), y(:3), z(:3))
end program
