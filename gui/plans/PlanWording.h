#pragma once

#include "gui/common/Phrase.h"
#include "gui/plans/PlanEntry.h"

#include <QCoreApplication>

namespace Countersign {

// How the console speaks of a plan.
class PlanWording
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::PlanWording)

public:
    [[nodiscard]] static Phrase status(const PlanEntry &entry);
    // Takes a status as the journal names it.
    [[nodiscard]] static QString event(const QString &status);
    [[nodiscard]] static Phrase step(const StepResult &step, const PlanEntry &entry);
    [[nodiscard]] static Phrase check(Validation::Status status);
    [[nodiscard]] static QString layer(ValidationLayer layer);
    [[nodiscard]] static QString stage(PlanStage stage);
    [[nodiscard]] static QString progress(const PlanProgress &progress);
    // What can happen next, and who does it.
    [[nodiscard]] static QString outlook(const PlanEntry &entry);
    [[nodiscard]] static QString origin(const PlanEntry &entry);

private:
    [[nodiscard]] static Phrase status(PlanStatus status);
};

} // namespace Countersign
