! Calls that the original would never return from, on a ring that does not close.
program failing_calls
  implicit none
  real :: x(4) = [1, 0, 0, -1], y(4) = [0, 1, 0, -1], z(4) = [0, 0, 1, -1], dist(4), distance
  integer :: list(12), lptr(12), lend(4), near(4), next(4), npts(2) = 1, lnew, ier, second, i
  integer, external :: nbcnt

  call trmesh(4, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
  second = lptr(lptr(lend(1)))
  lptr(second) = second
  do i = 1, 2
    call getnp(x, y, z, list, lptr, lend, 2, npts, distance, ier)
    print '(i0)', ier
  end do
  print '(i0)', nbcnt(lend(1), lptr)
  print '(a)', 'not reached'
end program
