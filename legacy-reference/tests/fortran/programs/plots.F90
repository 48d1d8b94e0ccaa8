! Draws on a unit that it opened, on one that it did not, and on one that cannot be written.
! It prints each IER.
program plots
  implicit none
  real :: x(5) = [0.6, 0.8, 0.0, 0.0, 1.0], y(5) = [0.8, 0.0, 0.6, 0.0, 0.0], z(5) = [0.0, 0.6, 0.8, -1.0, 0.0]
  real :: dist(5), xc(6), yc(6), zc(6), rc(6)
  integer :: list(18), lptr(18), lend(5), near(5), next(5), ltri(6, 3), listc(18), lnew, nb, ier, unit
  character(40) :: title = '(Five nodes)and what follows the string'

  open (10, file='opened.eps')
  open (12, file='opened.eps.in', action='read')
#ifdef stripack
  call trmesh(5, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
  call trplot(10, 7.5, 30.0, 20.0, 90.0, 5, x, y, z, list, lptr, lend, title(:12), .true., ier)
  print '(i0)', ier
  call crlist(5, 3, x, y, z, list, lend, lptr, lnew, ltri, listc, nb, xc, yc, zc, rc, ier)
  do unit = 11, 12
    call vrplot(unit, 7.5, 30.0, 20.0, 90.0, 5, x, y, z, 6, listc, lptr, lend, xc, yc, zc, title(:12), .true., ier)
    print '(i0)', ier
  end do
#else
  call trmesh(5, x, y, list, lptr, lend, lnew, near, next, dist, ier)
  do unit = 10, 12
    call trplot(unit, 7.5, -0.1, 1.1, -0.1, 1.1, 0, near, 5, x, y, list, lptr, lend, title(:12), .true., ier)
    print '(i0)', ier
  end do
#endif
end program
