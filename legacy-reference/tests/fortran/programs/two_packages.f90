! Uses DELTRI and STRIPACK together, though both have a SWAP, beside a STORE of its own.
! One call puts both in exact mode.
program two_packages
  implicit none
  real :: x(7), y(7), z(4), dist(4)
  integer :: list(12), lptr(12), lend(4), near(4), next(4), v(3, 9), e(3, 9), lnew, nt, ier, pass

  call store('mine')
  do pass = 1, 2
    ! DELTRI loses the thin triangle at the hull.
    x(:4) = [0.0, 1.0, 0.5, 0.5]
    y(:4) = [0.0, 0.0, 1.0, 1e-6]
    list(:4) = [1, 2, 3, 4]
    call deltri(4, 4, x, y, list, near, v, e, nt)

    ! TRMESH refuses to start from three nodes on the equator.
    x(:4) = [1.0, 0.8, 0.6, 0.0]
    y(:4) = [0.0, 0.6, 0.8, 0.0]
    z = [0.0, 0.0, 0.0, 1.0]
    call trmesh(4, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
    print '(i0, 1x, i0)', nt, ier
    call thiessen_exact(.true.)
  end do
end program

subroutine store(word)
  character(*), intent(in) :: word

  print '(a)', word
end subroutine
