#pragma once

#include "features/encrypt/ColumnChange.h"

// The steps that keep existing rows readable while a column's rule changes; see docs/impact.md.
namespace Countersign::Encrypt {

// Columns that exist only while a backfill is under way. Their names follow from the column's, so any later
// process can tell from the table and its rules how far a backfill came.
struct HelperColumns
{
    explicit HelperColumns(const QString &column);

    [[nodiscard]] QStringList storedIn(const TableLayout &layout) const;

    QString incoming; // before the switch, the logical name of the new derived columns
    QString outgoing; // after the switch, that of the old ones
    QString mark;     // see RowCopier
};

enum class BackfillStage {
    None,
    Copying,  // the application is still on the old rule
    Switched, // it is on the new one, and the last check or the cleanup is missing
};

[[nodiscard]] BackfillStage backfillStage(const TableRules &rules, const TableLayout &layout,
                                          const QString &column);

// An error if the rows cannot be copied exactly, with the reason and the way out.
[[nodiscard]] Result<> checkBackfill(const ColumnChange &change);

// These go on from the rules in draft.wanted, and leave there the rules at their end.
// From the helper columns to their removal. It takes over what an interrupted backfill has copied.
void addBackfillSteps(Draft &draft, const ColumnChange &change);
// What is left of a backfill at BackfillStage::Switched.
void addFinishingSteps(Draft &draft, const ColumnChange &change);
// The offer to erase the plaintext that the rule hides, if the table has a plain column.
void addClearPlaintextStep(Draft &draft, const ColumnChange &change);

} // namespace Countersign::Encrypt
