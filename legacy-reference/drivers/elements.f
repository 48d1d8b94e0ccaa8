C     A finite element mesher's use of Sloan's routines: triangulate the
C     points, print the elements, and look up each one's centroid.
C
C     Input: X and Y to a line.
      PROGRAM ELEMS
      PARAMETER (NMAX = 500, NTMAX = 2*NMAX + 1)
      REAL X(NMAX+3), Y(NMAX+3)
      INTEGER LIST(NMAX), BIN(NMAX), V(3,NTMAX), E(3,NTMAX), T, TRILOC

      DO 10 K = 1, NMAX
        READ (5,*,END=20) X(K), Y(K)
        LIST(K) = K
        N = K
   10 CONTINUE
   20 CALL DELTRI (N, N, X, Y, LIST, BIN, V, E, NUMTRI)

      WRITE (6,100) N, NUMTRI
      WRITE (6,110) (LIST(K), X(LIST(K)), Y(LIST(K)), K = 1, N)
      DO 30 T = 1, NUMTRI
        XC = (X(V(1,T)) + X(V(2,T)) + X(V(3,T)))/3.
        YC = (Y(V(1,T)) + Y(V(2,T)) + Y(V(3,T)))/3.
        WRITE (6,120) T, (V(K,T), K = 1, 3), (E(K,T), K = 1, 3),
     +                TRILOC(XC, YC, X, Y, V, E, NUMTRI)
   30 CONTINUE
  100 FORMAT (I6, ' points make', I6, ' elements')
  110 FORMAT (' Point', I5, 1P, 2E25.16)
  120 FORMAT (' Element', I5, ' corners', 3I5, ' neighbours', 3I5,
     +        ' found', I5)
      END
