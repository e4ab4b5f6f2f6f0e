#pragma once

#include "features/encrypt/ColumnChange.h"

// The steps that a change is made of. Each waits for its effect, which in Cluster mode comes later.
namespace Countersign::Encrypt {

struct NewColumn
{
    QString name;
    QString type;
};

// One statement for the columns that the table lacks; no step when it has them all.
void addColumnsStep(Draft &draft, ApprovalStep approval, const QString &title, const TableLayout &layout,
                    QList<NewColumn> columns);
void addDropColumnsStep(Draft &draft, ApprovalStep approval, const QString &title, const TableLayout &layout,
                        const QStringList &columns);

// Takes the rules from draft.wanted to `next`, which draft.wanted then is.
// `prepare` runs just before the statement.
void addRuleStep(Draft &draft, ApprovalStep approval, const QString &title, const ProxyInfo &proxy,
                 const TableRules &next, const StepTask &prepare = {});

// The derived columns, NULL in those that are no longer written, and the index for equality queries.
void addStructureSteps(Draft &draft, const ColumnChange &change);

} // namespace Countersign::Encrypt
