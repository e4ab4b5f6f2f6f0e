#pragma once

#include "gui/common/Job.h"
#include "gui/plans/PlanEntry.h"

#include <QSet>

namespace Countersign {

// What the operator does with plans. Each plan has a job of its own, so a backfill holds up no other.
class PlanActions : public QObject
{
    Q_OBJECT

public:
    explicit PlanActions(Console &console);

    // For the console's own plans.
    void review(const QString &planId);
    void validate(const QString &planId);
    void discard(const QString &planId);
    // Runs what has been approved, here or in another view, and then validates. Each approval is tried once.
    void applyIfApproved(const PlanEntry &entry);

    // For anyone's.
    void revert(const QString &planId);
    void stop(const QString &planId);

    [[nodiscard]] bool isBusy(const QString &planId) const;

Q_SIGNALS:
    void busyChanged();
    void failed(const QString &planId, const Countersign::Error &error);
    void reviewReady(const QString &planId, const QString &approvalId);
    void revertPlanned(const QString &revertId);
    void revertNeedsAnswers(const QString &planId);

private:
    Job &jobOf(const QString &planId);
    void run(Job &job, const QString &planId, const std::function<Result<>(const CancelToken &)> &work);

    Console &m_console;
    QHash<QString, Job *> m_jobs;
    Job m_stop;
    QSet<QString> m_tried; // an approval's id and a step's name
};

// A new plan of the console, or with the revert tool, a revert. One that is not ready is given back for
// its questions and issues, but not kept. It blocks.
[[nodiscard]] Result<Plan> planInConsole(const Console &console, const QString &tool,
                                         const QJsonObject &arguments, const CancelToken &cancel);
// Why a draft has failed.
[[nodiscard]] Error failureOf(const Draft &draft);

} // namespace Countersign
