#pragma once

#include <QString>

#include <chrono>

namespace Countersign {

using namespace Qt::StringLiterals;
using namespace std::chrono_literals;

} // namespace Countersign
