#include "server/base/System.h"

#include <array>
#include <clocale>

#include <langinfo.h>
#include <pwd.h>
#include <unistd.h>

namespace Countersign::System {

// NOLINTBEGIN(concurrency-mt-unsafe): no other thread runs yet
void useUtf8Locale()
{
    if (std::setlocale(LC_CTYPE, "") && qstrcmp(nl_langinfo(CODESET), "UTF-8") == 0)
        return;
    // In the environment, since Qt and psqlODBC each read the locale from there again.
    if (const QByteArray all = qgetenv("LC_ALL"); !all.isEmpty()) {
        qputenv("LANG", all);
        qputenv("LC_MESSAGES", all);
        qunsetenv("LC_ALL");
    }
    qputenv("LC_CTYPE", std::setlocale(LC_CTYPE, "C.UTF-8") ? "C.UTF-8" : "en_US.UTF-8");
}
// NOLINTEND(concurrency-mt-unsafe)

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
