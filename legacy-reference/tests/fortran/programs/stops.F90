! Makes the bad call whose number is the first argument, between two lines of its own.
program stops
  implicit none
  real :: x(4) = [1, 0, 0, 0], y(4) = [0, 1, 0, 1], z(4) = [0, 0, 1, 0], dist(4)
  integer :: list(12) = 0, lptr(12), lend(4), near(4), next(4), lnew, ier, top = 0, fault
  integer, external :: pop, edg
  character(8) :: argument

  call get_command_argument(1, argument)
  read (argument, *) fault
  print '(a)', 'before'
#ifdef sloan_calculix
  if (fault == 1) call push(1, 0, top, list)
  if (fault == 2) ier = pop(top, list)
  if (fault == 3) ier = edg(1, 2, list)
#else
  select case (fault)
  case (1)
    call build(2)
  case (2)
    x(3) = -1
    z(3) = 0
    call build(3)
  case (3)
    call build(3)
    call addnod(1, 3, x, y, z, list, lptr, lend, lnew, ier)
  case (4)
    call build(3)
    x = [1.0, 0.0, -1.0, 0.6]
    y = [0.0, 1.0, 0.0, 0.8]
    z = 0
    call addnod(1, 4, x, y, z, list, lptr, lend, lnew, ier)
  case (5)
    call build(4)
  case (6)
    ! A ring that never closes, for which the original has no message.
    call build(3)
    x(4) = 0.6
    y(4) = 0.8
    lptr(:6) = 1
    call addnod(1, 4, x, y, z, list, lptr, lend, lnew, ier)
  end select
#endif
  print '(a, i0)', 'after ', ier

#ifndef sloan_calculix
contains
  subroutine build(n)
    integer, intent(in) :: n
#ifdef stripack_short
    call trmesh(n, x, y, z, list, lptr, lend, ier)
    lnew = 7
#else
    call trmesh(n, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
#endif
  end subroutine
#endif
end program
