// The whole library, and no use of it.
#include <outlast/outlast.hpp>

int main() {}
