#include "server/base/System.h"

#include <array>

#include <pwd.h>
#include <unistd.h>

namespace Countersign::System {

QString userName()
{
    static const QString name = [] {
        passwd entry{};
        passwd *found = nullptr;
        std::array<char, 16384> buffer{};
        getpwuid_r(geteuid(), &entry, buffer.data(), buffer.size(), &found);
        return found ? QString::fromLocal8Bit(found->pw_name) : u"uid-%1"_s.arg(geteuid());
    }();
    return name;
}

} // namespace Countersign::System
