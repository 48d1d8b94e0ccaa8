C     What section 5.1 of Renka's paper asks of a driver: reserve the
C     storage, read the nodes, call TRMESH and CRLIST, and print the
C     data structures. It then does so again after moving one node.
C
C     Input: a latitude and a longitude to a line, in degrees.
      PROGRAM VORONO
      PARAMETER (NMAX = 500, LMAX = 6*NMAX - 12)
      DIMENSION X(NMAX), Y(NMAX), Z(NMAX), DIST(NMAX), NEAR(NMAX),
     +          NEXT(NMAX), LIST(LMAX), LPTR(LMAX), LEND(NMAX),
     +          IWK(2,NMAX)

      DEGREE = ATAN(1.)/45.
      DO 10 K = 1, NMAX
        READ (5,*,END=20) RLAT, RLON
        X(K) = DEGREE*RLAT
        Y(K) = DEGREE*RLON
        N = K
   10 CONTINUE
C     X and Y are given twice, as STRIPACK allows.
   20 CALL TRANS (N, X, Y, X, Y, Z)

      CALL TRMESH (N, X, Y, Z, LIST, LPTR, LEND, LNEW, NEAR, NEXT,
     +             DIST, IER)
      WRITE (6,100) 'TRMESH', IER
      IF (IER .NE. 0) STOP
      CALL TRPRNT (N, X, Y, Z, 0, LIST, LPTR, LEND, 6)
      CALL CELLS (N, X, Y, Z, LIST, LPTR, LEND, LNEW)

C     The first node comes out, and goes back in as the last.
      X1 = X(1)
      Y1 = Y(1)
      Z1 = Z(1)
      LWK = NMAX
      CALL DELNOD (1, N, X, Y, Z, LIST, LPTR, LEND, LNEW, LWK, IWK, IER)
      WRITE (6,100) 'DELNOD', IER
      N = N + 1
      X(N) = X1
      Y(N) = Y1
      Z(N) = Z1
      CALL ADDNOD (0, N, X, Y, Z, LIST, LPTR, LEND, LNEW, IER)
      WRITE (6,100) 'ADDNOD', IER
C     No coordinates are shown, so a dummy stands for them.
      CALL TRPRNT (N, DIST, DIST, DIST, -1, LIST, LPTR, LEND, 6)
      CALL CELLS (N, X, Y, Z, LIST, LPTR, LEND, LNEW)
  100 FORMAT (/1X, A, ' gave IER =', I3)
      END

C     Prints the Voronoi vertices, and each node's region and its area.
      SUBROUTINE CELLS (N, X, Y, Z, LIST, LPTR, LEND, LNEW)
      PARAMETER (NMAX = 500, LMAX = 6*NMAX - 12, NTMAX = 2*NMAX - 4)
      DIMENSION X(N), Y(N), Z(N), LIST(*), LPTR(*), LEND(N)
      DIMENSION XC(NTMAX), YC(NTMAX), ZC(NTMAX), RC(NTMAX), LISTC(LMAX),
     +          LPTRC(LMAX), LTRI(6,NMAX), KORNER(0:NMAX), V(3,3)

C     CRLIST extends the pointers, so it gets a copy.
      DO 10 L = 1, LNEW - 1
        LPTRC(L) = LPTR(L)
   10 CONTINUE
      LNEWC = LNEW
      CALL CRLIST (N, NMAX, X, Y, Z, LIST, LEND, LPTRC, LNEWC, LTRI,
     +             LISTC, NB, XC, YC, ZC, RC, IER)
      WRITE (6,100) IER, NB
      IF (IER .NE. 0) STOP

      DO 20 K = 1, 2*N - 4
        CALL SCOORD (XC(K), YC(K), ZC(K), VLAT, VLON, VNRM)
        WRITE (6,110) K, VLAT, VLON, RC(K)
   20 CONTINUE

      DO 40 K = 1, N
        AREA = 0.
        L = LEND(K)
        KORNER(0) = LISTC(L)
        M = NBCNT(L, LPTRC)
        CALL PICK (K, X, Y, Z, V(1,1))
        DO 30 J = 1, M
          L = LPTRC(L)
          KORNER(J) = LISTC(L)
          CALL PICK (KORNER(J-1), XC, YC, ZC, V(1,2))
          CALL PICK (KORNER(J), XC, YC, ZC, V(1,3))
          AREA = AREA + AREAS(V(1,1), V(1,2), V(1,3))
   30   CONTINUE
        WRITE (6,120) K, AREA, (KORNER(J), J = 1, M)
   40 CONTINUE
  100 FORMAT (/' CRLIST gave IER =', I3, ' and NB =', I4/)
  110 FORMAT (' Vertex', I5, 1P, 3E25.16)
  120 FORMAT (' Region', I5, 1P, E25.16, 8I5/(37X, 8I5))
      END

      SUBROUTINE PICK (K, X, Y, Z, V)
      DIMENSION X(*), Y(*), Z(*), V(3)
      V(1) = X(K)
      V(2) = Y(K)
      V(3) = Z(K)
      END
