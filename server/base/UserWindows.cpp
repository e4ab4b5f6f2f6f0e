#include "server/base/System.h"

#include <qt_windows.h>

#include <array>

namespace Countersign::System {

// Drivers go by the system's code page here, which a running program cannot change.
void useUtf8Locale() {}

QString userName()
{
    std::array<wchar_t, 257> buffer{};
    auto size = DWORD(buffer.size());
    return GetUserNameW(buffer.data(), &size) ? QString::fromWCharArray(buffer.data()) : u"unknown"_s;
}

} // namespace Countersign::System
