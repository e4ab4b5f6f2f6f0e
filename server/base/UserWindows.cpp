#include "server/base/System.h"

#include <qt_windows.h>

#include <array>

namespace Countersign::System {

QString userName()
{
    std::array<wchar_t, 257> buffer{};
    auto size = DWORD(buffer.size());
    return GetUserNameW(buffer.data(), &size) ? QString::fromWCharArray(buffer.data()) : u"unknown"_s;
}

} // namespace Countersign::System
