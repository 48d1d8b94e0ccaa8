! Calls TIMESTAMP, which is its own if OWN is defined, and another routine of the library.
program stamp
  implicit none
  real, external :: store
#ifdef stripack_burkardt
  real(4), external :: r_pi
  if (r_pi() /= acos(-1.0_4)) error stop 'R_PI is not pi'
#endif
  if (store(2.0) == 2) call timestamp()
end program

#ifdef OWN
subroutine timestamp()
  print '(a)', 'mine'
end subroutine
#endif
