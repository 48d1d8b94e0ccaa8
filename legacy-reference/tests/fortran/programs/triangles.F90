! Reads points, builds with the package that the preprocessor names, and prints IER and then the
! triangles. It reads them back through the package's other routines, where it has them.
#if defined stripack_burkardt || defined stripack_short
#define stripack
#elif defined tripack1 || defined tripack_burkardt
#define tripack
#elif defined sloan_calculix
#define sloan
#endif
program triangles
  implicit none
  integer, parameter :: most = 5000
  real :: x(most + 3), y(most + 3), z(most), dist(most)
  integer :: list(6*most), lptr(6*most), lend(most), near(most), next(most)
  integer :: v(3, 2*most + 1), e(3, 2*most + 1), ltri(6, 2*most)
  integer :: n, nt, lnew, ier, status, i, j, k
  integer, external :: edg

  do n = 1, most
#ifdef stripack
    read (*, *, iostat=status) x(n), y(n), z(n)
#else
    read (*, *, iostat=status) x(n), y(n)
#endif
    if (status /= 0) exit
  end do
  n = n - 1
  ier = 0
  nt = 0

  ! Twice, to show that a notice is given once.
  do k = 1, 2
#if defined sloan
    list(:n) = [(i, i=1, n)]
    dist(:n) = x(:n)
    z(:n) = y(:n)
    call deltri(n, n, x, y, list, near, v, e, nt)
    x(:n) = dist(:n)
    y(:n) = z(:n)
    do j = 1, nt
      do i = 1, 3
        if (e(i, j) == 0) cycle
        if (v(edg(e(i, j), j, e), e(i, j)) /= v(mod(i, 3) + 1, j)) error stop 'E does not fit V'
      end do
    end do
#elif defined stripack
#ifdef stripack_short
    call trmesh(n, x, y, z, list, lptr, lend, ier)
#else
    call trmesh(n, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
#endif
    if (ier == 0) call trlist(n, list, lptr, lend, 6, nt, ltri, ier)
    v(:, :nt) = ltri(:3, :nt)
#elif defined tripack
#ifdef tripack1
    call trmesh(n, x, y, list, lptr, lend, lnew, ier)
#else
    call trmesh(n, x, y, list, lptr, lend, lnew, near, next, dist, ier)
#endif
    if (ier == 0) call trlist(0, near, n, list, lptr, lend, 6, nt, ltri, next, ier)
    v(:, :nt) = ltri(:3, :nt)
#else
    call trmesh(n, x, y, list, lend, ier)
    nt = 0
    do j = 1, merge(n, 0, ier == 0)
      lnew = sum(lend(max(j - 1, 1):j - 1)) + 1
      do i = lnew, lend(j)
        v(:, nt + 1) = [j, list(i), list(merge(lnew, i + 1, i == lend(j)))]
        if (minval(v(:, nt + 1)) == j) nt = nt + 1
      end do
    end do
#endif
  end do

  print '(i0)', ier
  if (nt > 0) print '(3i6)', v(:, :nt)
end program
