// For the sources of the compiled library: each `OUTLAST_PRECOMPILED` in a header that is first included after
// this one is compiled here. Those in earlier headers are left to other sources.
#pragma once

#include <outlast/core/on_demand.hpp>

#undef OUTLAST_EXTERN
#define OUTLAST_EXTERN
