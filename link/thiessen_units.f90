! Lets thiessen's printers and plotters write to this program's own units.
!
! Compile this file with the program, by the same compiler, and name it or its object file on the
! link line: from inside an archive the linker would not take it. gfortran does not need it.
function thiessen_write_line(unit, line, length) result(status) bind(c)
  use, intrinsic :: iso_c_binding, only: c_char, c_int
  implicit none
  integer(c_int), value :: unit, length
  character(kind=c_char), intent(in) :: line(length)
  integer(c_int) :: status
  character(length) :: text
  integer :: i

  do i = 1, length
    text(i:i) = line(i)
  end do
  write (unit, '(a)', iostat=status) text
end function
