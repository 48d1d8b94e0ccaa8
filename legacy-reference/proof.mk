# The proof that the link libraries are drop-ins. It needs gfortran, pkg-config, CMake and python3,
# and the root Makefile includes it after link/link.mk.

GFORTRAN ?= gfortran
CASES ?= 100000
SEED ?= 0

LISTING_OUT := target/listings
LISTING_NAMES := sloan_r4 sloan_r8 stripack_r4 stripack_r8
LISTING_FLAGS := -O2 -ffp-contract=off -fcheck=bounds -std=f2008 -Wall -fPIC
LISTING_FLAGS_r8 := -fdefault-real-8 -fdefault-double-8
LISTING_sloan := legacy-reference/listings/sloan/sloan.f90
LISTING_stripack := $(sort $(wildcard legacy-reference/listings/stripack/*.f90))
DIFFERENTIAL := THIESSEN_EXACT=0 $(CARGO) run --release -q -p thiessen-legacy-reference --example differential -- target
# Rare cases: DELTRI on one line; DELNOD, TRFIND and DELARC on lists that EDGE has left one-sided.
RARE_SEEDS := 11045 20329 25154 30694 50254 1002564 1014579
REPLAY := python3 legacy-reference/records/replay.py --exact

.PHONY: test-fortran listings replay differential test-flang test-arm test-arm-here

# The libraries, the proof, `thiessen diff` and `thiessen relink`, in the time that CI can spare.
test-fortran: replay
	$(CARGO) test --release -p thiessen-legacy-reference --lib --tests -- --include-ignored --skip flang
	$(DIFFERENTIAL) 4000 0
	for seed in $(RARE_SEEDS); do $(DIFFERENTIAL) 1 $$seed > $(LISTING_OUT)/case || { cat $(LISTING_OUT)/case; exit 1; }; done
	$(CARGO) test --all-features --test diff --test relink -- --include-ignored

replay: libs listings
	for name in $(LINK_PUBLISHED); do \
	  $(REPLAY) $(LINK_OUT)/libthiessen_$$name.so legacy-reference/records/$$(echo $$name | tr _ -).calls || exit; \
	done
	for name in $(LINK_EDITIONS); do \
	  $(REPLAY) $(LINK_OUT)/libthiessen_$$name.so legacy-reference/records/editions/$${name%_*}-$${name##*_}.calls \
	    > $(LINK_BUILD)/replayed || { cat $(LINK_BUILD)/replayed; exit 1; }; \
	  tail -n 1 $(LINK_BUILD)/replayed; \
	done
	for name in $(LISTING_NAMES); do \
	  $(REPLAY) $(LISTING_OUT)/lib$$name.so legacy-reference/records/$$(echo $$name | tr _ -).calls || exit; \
	done

differential: libs listings
	$(DIFFERENTIAL) $(CASES) $(SEED)

# FLANG names LLVM's Fortran compiler, if it is not `flang`.
test-flang: libs
	$(CARGO) test --release -p thiessen-legacy-reference --test fortran -- --ignored flang

# 64-bit ARM, under qemu-user. The first target fetches the tools, and the second expects them.
test-arm:
	.ci/with-arm-tools make test-arm-here $(MAKEOVERRIDES)

ARM := aarch64-linux-gnu
ARM_OUT := target/$(ARM)
ARM_RUN := qemu-aarch64 -L /usr/$(ARM)
ARM_FORTRAN := $(ARM)-gfortran -O2 -ffp-contract=off -J $(ARM_OUT)

# A driver must print the same with our library as with the listing, and the printers as recorded.
test-arm-here: export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER = $(ARM)-gcc
test-arm-here: export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER = $(ARM_RUN)
test-arm-here:
	$(MAKE) libs CROSS=$(ARM)
	awk 'BEGIN { for (i = 1; i <= 120; i++) print 85 * sin(i * i), 180 * cos(7 * i) }' > $(ARM_OUT)/places
	$(ARM_FORTRAN) legacy-reference/drivers/voronoi.f $(LISTING_stripack) -o $(ARM_OUT)/theirs
	$(ARM_FORTRAN) legacy-reference/drivers/voronoi.f $(ARM_OUT)/link/libthiessen_stripack_r4.a -o $(ARM_OUT)/ours
	cd $(ARM_OUT) && for side in theirs ours; do $(ARM_RUN) ./$$side < places > $$side.txt || exit; done
	grep 'ADDNOD gave IER =  0' $(ARM_OUT)/ours.txt
	cmp $(ARM_OUT)/theirs.txt $(ARM_OUT)/ours.txt
	$(ARM_FORTRAN) legacy-reference/tests/fortran/programs/printers.F90 $(ARM_OUT)/link/libthiessen_toms624_r4.a \
	  -o $(ARM_OUT)/printer
	$(ARM_RUN) $(ARM_OUT)/printer 6 | tail -n +2 | cmp - legacy-reference/records/print/toms624-trprnt.txt
	$(CARGO) test --locked --target aarch64-unknown-linux-gnu --no-default-features --test replay --test mesh

listings: $(LISTING_NAMES:%=$(LISTING_OUT)/lib%.so)

# common.f90, which holds the modules, sorts first.
$(LISTING_OUT)/lib%.so: $(LISTING_sloan) $(LISTING_stripack) legacy-reference/proof.mk
	mkdir -p $(LISTING_OUT)/$*
	$(GFORTRAN) $(LISTING_FLAGS) $(LISTING_FLAGS_$(lastword $(subst _, ,$*))) -shared -J $(LISTING_OUT)/$* \
	  $(LISTING_$(firstword $(subst _, ,$*))) -o $@
