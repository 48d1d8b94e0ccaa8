! Prints the rings on unit LOUT, with a 0 after the last neighbour of a boundary node.
! IFLAG = 0 shows X, Y and Z; above 0, X and Y as longitude and latitude; below 0, neither.
subroutine trprnt(n, x, y, z, iflag, list, lptr, lend, lout)
  use rings
  implicit none
  integer, intent(in) :: n, iflag, list(*), lptr(*), lend(n), lout
  real, intent(in) :: x(*), y(*), z(*)
  integer, parameter :: page = 58
  integer, allocatable :: ring(:), boundary(:)
  character(50) :: label
  integer :: unit, width, per_line, used, lines, a, i, nb, na, nt

  unit = merge(lout, 6, 0 <= lout .and. lout <= 99)
  write (unit, '(///15x, a, i5//)') 'STRIPACK Triangulation Data Structure,  N = ', n
  if (iflag == 0) then
    write (unit, '(a, 5x, 2(a, 8x), a, 11x, a//)') ' Node', 'X(Node)', 'Y(Node)', 'Z(Node)', 'Neighbors of Node'
    width = 50
  else if (iflag > 0) then
    write (unit, '(a, 5x, a, 6x, a, 18x, a//)') ' Node', 'Longitude', 'Latitude', 'Neighbors of Node'
    width = 35
  else
    write (unit, '(a, 31x, a//)') ' Node', 'Neighbors of Node'
    width = 5
  end if
  per_line = (75 - width)/5

  used = 6
  do a = 1, n
    ring = neighbours(a, list, lptr, lend)
    if (list(lend(a)) < 0) ring = [ring, 0]
    lines = (size(ring) - 1)/per_line + 2
    used = used + lines
    if (used > page) then
      write (unit, '(///)')
      used = lines
    end if
    write (label, '(i5)') a
    if (iflag >= 0) write (label(6:), '(2e15.6)') x(a), y(a)
    if (iflag == 0) write (label(36:), '(e15.6)') z(a)
    do i = 1, size(ring), per_line
      write (unit, '(a, 4x, *(i5))') label(:width), ring(i:min(i + per_line - 1, size(ring)))
      label = ''
    end do
    write (unit, '()')
  end do

  allocate (boundary(n))
  call bnodes(n, list, lptr, lend, boundary, nb, na, nt)
  write (unit, '(/a, i4, a, 2(5x, a, i5, a))') ' NB = ', nb, ' Boundary Nodes', 'NA = ', na, ' Arcs', &
    'NT = ', nt, ' Triangles'
end subroutine
