! Makes the calls whose printouts are recorded, between lines of its own, on the unit that the first
! argument gives. A second argument is a file to open that unit on.
program printers
  implicit none
  real :: x(40), y(40), z(40), dist(40)
  integer :: list(240), lptr(240), lend(40), near(40), next(40), ltri(720), lcc(1), lct(1)
  integer :: unit, lnew, lwk, nt, nrow, iflag, ier, i
  character(200) :: argument

  call get_command_argument(1, argument)
  read (argument, *) unit
  call get_command_argument(2, argument)
  if (argument /= '') open (unit, file=argument)
  write (unit, '(a)') 'before'

#if defined stripack
  read (*, *) (x(i), y(i), z(i), i=1, 40)
  call trmesh(40, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
  do iflag = -1, 1
    nrow = merge(9, 6, iflag == 0)
    call trprnt(40, x, y, z, iflag, list, lptr, lend, unit)
    write (unit, '(a)') 'between'
#ifndef listing
    call trlist(40, list, lptr, lend, nrow, nt, ltri, ier)
    call trlprt(40, x, y, z, iflag, nrow, nt, ltri, unit)
#endif
  end do
#elif defined tripack
  x(:7) = [0.0, 4.0, 4.0, -0.5, 1.0, 3.0, 2.0]
  y(:7) = [0.0, 0.0, 3.0, 3.5, 1.0, 1.0, 2.25]
  lcc = 5
  lwk = 40
  call trmesh(7, x, y, list, lptr, lend, lnew, near, next, dist, ier)
  call addcst(1, lcc, 7, x, y, lwk, near, list, lptr, lend, ier)
  call trprnt(1, lcc, 7, x, y, list, lptr, lend, unit, .true.)
  call trprnt(1, lcc, 7, x, y, list, lptr, lend, unit, .false.)
  call trprnt(0, lcc, 2, x, y, list, lptr, lend, unit, .false.)
  write (unit, '(a)') 'between'
  do nrow = 9, 6, -3
    call trlist(1, lcc, 7, list, lptr, lend, nrow, nt, ltri, lct, ier)
    call trlprt(1, lct, 7, x, y, nrow, nt, ltri, unit, nrow == 9)
  end do
  call trlprt(0, lct, 7, x, y, 7, nt, ltri, unit, .false.)
#else
  x(:9) = [0.0, 2.0, 1.5, 0.0, -1.5, -2.0, -1.5, 0.0, 1.5]
  y(:9) = [0.0, 0.0, 1.5, 2.0, 1.5, 0.0, -1.5, -2.0, -1.5]
  call trmesh(9, x, y, list, lend, ier)
  call trprnt(9, unit, x, y, list, lend, 0)
#endif
end program
