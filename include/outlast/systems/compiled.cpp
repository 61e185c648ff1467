// The part of the compiled library that every lifetime uses.
#include <outlast/core/compile_here.hpp>
// Compiled here:
#include <outlast/distributions.hpp>
#include <outlast/measures.hpp>
#include <outlast/numeric.hpp>
#include <outlast/structure/structure.hpp>
#include <outlast/systems.hpp>
