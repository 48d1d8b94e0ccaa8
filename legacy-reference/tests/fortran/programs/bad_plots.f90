! Gives Burkardt's TRPLOT each bad argument in turn, and then a unit that cannot be written.
program bad_plots
  implicit none
  real :: x(3) = [1, 0, 0], y(3) = [0, 1, 0], z(3) = [0, 0, 1], dist(3)
  integer :: list(6), lptr(6), lend(3), near(3), next(3), lnew, ier

  call trmesh(3, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
  call plot(-1, 7.5, 0.0, 0.0, 90.0, 3, 1)
  call plot(100, 7.5, 0.0, 0.0, 90.0, 3, 1)
  call plot(10, 0.5, 0.0, 0.0, 90.0, 3, 1)
  call plot(10, 9.0, 0.0, 0.0, 90.0, 3, 1)
  call plot(10, 7.5, 0.0, 0.0, 90.0, 2, 1)
  call plot(10, 7.5, 91.0, 0.0, 90.0, 3, 2)
  call plot(10, 7.5, 0.0, 181.0, 90.0, 3, 2)
  call plot(10, 7.5, 0.0, 0.0, 91.0, 3, 2)
  call plot(10, 7.5, 0.0, 0.0, 90.0, 3, 0)
  open (11, file='read-only', action='read')
  call plot(11, 7.5, 0.0, 0.0, 90.0, 3, 0)
contains
  subroutine plot(lun, pltsiz, elat, elon, a, n, expected)
    integer, intent(in) :: lun, n, expected
    real, intent(in) :: pltsiz, elat, elon, a
    call trplot(lun, pltsiz, elat, elon, a, n, x, y, z, list, lptr, lend, '(Title)', .true., ier)
    if (ier /= expected) print *, 'IER is', ier
  end subroutine
end program
