#pragma once

#include <QString>

#include <algorithm>
#include <array>

namespace Countersign {

// The stored names of an enumeration that counts from zero, in its order.
template<typename Enum, std::size_t Count>
struct EnumNames
{
    std::array<QStringView, Count> names;

    [[nodiscard]] QString name(Enum value) const
    {
        return names.at(static_cast<std::size_t>(value)).toString();
    }

    [[nodiscard]] Enum value(QStringView name, Enum fallback) const
    {
        const auto found = std::ranges::find(names, name);
        return found == names.end() ? fallback : static_cast<Enum>(found - names.begin());
    }
};

} // namespace Countersign
