// Include this before any of Highway's headers. Vectors of a length unknown at compile time cannot
// be kept in arrays, so those instruction sets are left out; SSSE3 adds nothing for doubles.
#pragma once

#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3)
