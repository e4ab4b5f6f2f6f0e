#include "gui/common/Moments.h"

#include "server/base/Literals.h"

namespace Countersign {

QString Moments::exact(const QDateTime &time)
{
    return time.toLocalTime().toString(u"yyyy-MM-dd HH:mm:ss"_s);
}

QString Moments::age(const QDateTime &time)
{
    const std::chrono::seconds passed(time.secsTo(QDateTime::currentDateTimeUtc()));
    if (passed < 1min)
        return tr("just now");
    if (passed < 1h)
        return tr("%1 min ago").arg(passed / 1min);
    return passed < 24h ? tr("%1 h ago").arg(passed / 1h) : tr("%1 d ago").arg(passed / 24h);
}

QString Moments::duration(std::chrono::microseconds duration)
{
    if (duration < 1s)
        return tr("%L1 ms").arg(double(duration / 1.0ms), 0, 'f', duration < 10ms ? 1 : 0);
    if (duration < 1min)
        return tr("%L1 s").arg(double(duration / 1.0s), 0, 'f', 1);
    return tr("%1 min %2 s").arg(duration / 1min).arg(duration % 1min / 1s);
}

} // namespace Countersign
