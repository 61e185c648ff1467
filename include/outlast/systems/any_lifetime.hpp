// `any_lifetime`. Tables hold their sources in one, so it is defined below them.
#pragma once

#include <outlast/model/any_lifetime.hpp>
