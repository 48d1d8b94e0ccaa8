# The proof that the link libraries are drop-ins. It needs gfortran, pkg-config and python3, and
# the root Makefile includes it after link/link.mk.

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
# Rare cases: DELNOD, TRFIND and DELARC on lists that EDGE has left one-sided.
RARE_SEEDS := 20329 25154 30694 50254 1002564 1014579
REPLAY := python3 legacy-reference/records/replay.py --exact

.PHONY: test-fortran listings replay differential

# The libraries, the proof and `thiessen diff`, in the time that CI can spare.
test-fortran: replay
	$(CARGO) test --release -p thiessen-legacy-reference --lib --tests -- --include-ignored
	$(DIFFERENTIAL) 4000 0
	for seed in $(RARE_SEEDS); do $(DIFFERENTIAL) 1 $$seed > $(LISTING_OUT)/case || { cat $(LISTING_OUT)/case; exit 1; }; done
	$(CARGO) test --test diff -- --include-ignored

replay: libs listings
	for name in $(LINK_NAMES); do \
	  $(REPLAY) $(LINK_OUT)/libthiessen_$$name.so legacy-reference/records/$$(echo $$name | tr _ -).calls || exit; \
	done
	for name in $(LISTING_NAMES); do \
	  $(REPLAY) $(LISTING_OUT)/lib$$name.so legacy-reference/records/$$(echo $$name | tr _ -).calls || exit; \
	done

differential: libs listings
	$(DIFFERENTIAL) $(CASES) $(SEED)

listings: $(LISTING_NAMES:%=$(LISTING_OUT)/lib%.so)

# common.f90, which holds the modules, sorts first.
$(LISTING_OUT)/lib%.so: $(LISTING_sloan) $(LISTING_stripack) legacy-reference/proof.mk
	mkdir -p $(LISTING_OUT)/$*
	$(GFORTRAN) $(LISTING_FLAGS) $(LISTING_FLAGS_$(lastword $(subst _, ,$*))) -shared -J $(LISTING_OUT)/$* \
	  $(LISTING_$(firstword $(subst _, ,$*))) -o $@
