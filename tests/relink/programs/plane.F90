! Triangulates points with TRIPACK or Algorithm 624, changes the result, and prints it.
program plane
#ifdef MODULE
  use MODULE
#endif
  implicit none
  integer, parameter :: most = 100
  real :: x(most), y(most), dist(most)
  integer :: list(6*most), lptr(6*most), lend(most), near(most), next(most), iwk(2, most), lcc(1)
  integer :: n, lnew, lwk, nb, na, nt, ier
#ifndef MODULE
  real, external :: area, areap
#endif

  read *, (x(n), y(n), n=1, 40)
  n = 40
  lwk = most
#ifdef TOMS624
  call trmesh(n, x, y, list, lend, ier)
  call edge(1, 2, x, y, lwk, iwk, list, lend, ier)
  call bnodes(n, list, lend, nb, na, nt, near)
  print *, ier, area(x, y, nb, near)
  call trprnt(n, 6, x, y, list, lend, 0)
#else
#ifdef FIRST_EDITION
  call trmesh(n, x, y, list, lptr, lend, lnew, ier)
#else
  call trmesh(n, x, y, list, lptr, lend, lnew, near, next, dist, ier)
#endif
  call delnod(7, 0, lcc, n, x, y, list, lptr, lend, lnew, lwk, iwk, ier)
  call bnodes(n, list, lptr, lend, near, nb, na, nt)
  print *, ier, areap(x, y, nb, near), list(:lnew - 1), lptr(:lnew - 1)
#endif
end program
