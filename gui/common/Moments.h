#pragma once

#include <QCoreApplication>
#include <QDateTime>

#include <chrono>

namespace Countersign {

// Times and durations, as every view writes them.
class Moments
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::Moments)

public:
    // "2026-03-08 14:05:09", in local time.
    [[nodiscard]] static QString exact(const QDateTime &time);
    // "just now", "5 min ago", "3 d ago".
    [[nodiscard]] static QString age(const QDateTime &time);
    // "0.4 ms", "12 ms", "3.2 s", "4 min 10 s".
    [[nodiscard]] static QString duration(std::chrono::microseconds duration);
};

} // namespace Countersign
