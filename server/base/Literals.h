#pragma once

#include <QString>

#include <chrono>

namespace Countersign {

using namespace Qt::StringLiterals;
using namespace std::chrono_literals;

// As _s and _L1, for words that the console may show. They stay English, for agents and in the journal;
// the suffix lists them for translation, and the console's Phrasebook recognises them.
inline QString operator""_tr(const char16_t *text, std::size_t size) noexcept
{
    return operator""_s(text, size);
}

constexpr QLatin1StringView operator""_tr(const char *text, std::size_t size) noexcept
{
    return operator""_L1(text, size);
}

} // namespace Countersign
