/* Algorithm 624's recorded printout from C, with no Fortran runtime: on unit 6, and twice on unit 9. */
#include <stdio.h>
#include <thiessen_toms624_r4.h>

int main(void) {
  const float x[] = {0, 2, 1.5, 0, -1.5, -2, -1.5, 0, 1.5};
  const float y[] = {0, 0, 1.5, 2, 1.5, 0, -1.5, -2, -1.5};
  const int n = 9, iflag = 0, units[] = {6, 9, 9};
  int iadj[45], iend[9], ier;

  trmesh_(&n, x, y, iadj, iend, &ier);
  printf("before\n");
  for (int i = 0; i < 3; i++) thiessen_toms624_r4_trprnt(&n, &units[i], x, y, iadj, iend, &iflag);
  printf("after\n");
  return ier;
}

#ifdef OLD_LIBGFORTRAN
/* Stands in for a libgfortran before version 9, in which only unit 6 is open. */
int _gfortran_fputc(const int *unit, const char *text, size_t length) {
  return *unit == 6 && length == 1 ? putchar(*text == ' ' ? '_' : *text) == EOF : -1;
}
#endif
