#include "server/workflow/PlanStep.h"

namespace Countersign {

QString approvalStepName(ApprovalStep step)
{
    switch (step) {
    case ApprovalStep::Ddl:
        return u"ddl"_s;
    case ApprovalStep::IndexDdl:
        return u"index_ddl"_s;
    case ApprovalStep::RuleDistSql:
        return u"rule_distsql"_s;
    case ApprovalStep::Backfill:
        return u"backfill"_s;
    case ApprovalStep::ClearPlaintext:
        return u"clear_plaintext"_s;
    }
    Q_UNREACHABLE();
}

} // namespace Countersign
