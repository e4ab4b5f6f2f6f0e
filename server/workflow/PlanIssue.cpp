#include "server/workflow/PlanIssue.h"

#include "server/base/Literals.h"

#include <array>

namespace Countersign {
namespace {

struct IssueFacts
{
    IssueCode code;
    QStringView name;
    QStringView stage;
};

constexpr std::array issueFacts{
    IssueFacts{IssueCode::DatabaseMissing, u"WF-CTX-001", u"intaking"},
    IssueFacts{IssueCode::TableMissing, u"WF-CTX-003", u"intaking"},
    IssueFacts{IssueCode::ColumnMissing, u"WF-CTX-004", u"intaking"},
    IssueFacts{IssueCode::NoSuchTable, u"WF-META-001", u"discovering"},
    IssueFacts{IssueCode::NoSuchColumn, u"WF-META-002", u"discovering"},
    IssueFacts{IssueCode::MetadataUnavailable, u"WF-META-003", u"discovering"},
    IssueFacts{IssueCode::NoSuchStorageUnit, u"WF-META-004", u"discovering"},
    IssueFacts{IssueCode::NoSuchAlgorithm, u"WF-ALGO-001", u"selecting-algorithm"},
    IssueFacts{IssueCode::UnsuitableAlgorithm, u"WF-ALGO-002", u"selecting-algorithm"},
    IssueFacts{IssueCode::PropertyMissing, u"WF-PROP-001", u"collecting-properties"},
    IssueFacts{IssueCode::SecretUnresolved, u"WF-PROP-003", u"collecting-properties"},
    IssueFacts{IssueCode::PropertyInvalid, u"WF-PROP-004", u"collecting-properties"},
    IssueFacts{IssueCode::UnsafeDerivedName, u"WF-NAME-001", u"planning-artifacts"},
    IssueFacts{IssueCode::DerivedNameChanged, u"WF-NAME-002", u"planning-artifacts"},
    IssueFacts{IssueCode::NoSuchRule, u"WF-LIFE-001", u"discovering"},
    IssueFacts{IssueCode::WrongState, u"WF-LIFE-002", u"discovering"},
    IssueFacts{IssueCode::NotRestored, u"WF-LIFE-003", u"planning-artifacts"},
    IssueFacts{IssueCode::LeftoversRemain, u"WF-LIFE-004", u"planning-artifacts"},
    IssueFacts{IssueCode::RulesDrifted, u"WF-LIFE-007", u"review"},
    IssueFacts{IssueCode::DdlDenied, u"WF-DDL-001", u"executing"},
    IssueFacts{IssueCode::DdlFailed, u"WF-DDL-002", u"executing"},
    IssueFacts{IssueCode::DistSqlFailed, u"WF-RULE-001", u"executing"},
    IssueFacts{IssueCode::InputMissing, u"WF-RULE-002", u"intaking"},
    IssueFacts{IssueCode::InputsConflict, u"WF-RULE-003", u"intaking"},
    IssueFacts{IssueCode::InputInvalid, u"WF-RULE-004", u"intaking"},
    IssueFacts{IssueCode::ManualRunPending, u"WF-MODE-001", u"manual-execution"},
    IssueFacts{IssueCode::ClusterNeeded, u"WF-MODE-002", u"discovering"},
    IssueFacts{IssueCode::ProxyNeeded, u"WF-MODE-003", u"discovering"},
    IssueFacts{IssueCode::NewerProxyNeeded, u"WF-MODE-004", u"discovering"},
    IssueFacts{IssueCode::ProxyLimitation, u"WF-MODE-005", u"discovering"},
    IssueFacts{IssueCode::ExecutionRefused, u"WF-MODE-006", u"review"},
    IssueFacts{IssueCode::UnsafeText, u"WF-SQL-001", u"intaking"},
    IssueFacts{IssueCode::DdlMismatch, u"WF-VAL-001", u"validating"},
    IssueFacts{IssueCode::RuleMismatch, u"WF-VAL-002", u"discovering"},
    IssueFacts{IssueCode::MetadataMismatch, u"WF-VAL-003", u"validating"},
    IssueFacts{IssueCode::ProbeFailed, u"WF-VAL-004", u"validating"},
    IssueFacts{IssueCode::TaskFailed, u"WF-DATA-001", u"executing"},
    IssueFacts{IssueCode::DataRisk, u"WF-DATA-002", u"planning-artifacts"},
};
static_assert(issueFacts.size() == std::size_t(IssueCode::DataRisk) + 1);

const IssueFacts &factsOf(IssueCode code)
{
    return *std::ranges::find(issueFacts, code, &IssueFacts::code);
}

} // namespace

QString issueCodeName(IssueCode code)
{
    return factsOf(code).name.toString();
}

IssueCode missingInputCode(const QString &argument)
{
    if (argument == u"database")
        return IssueCode::DatabaseMissing;
    if (argument == u"table")
        return IssueCode::TableMissing;
    return argument == u"column" ? IssueCode::ColumnMissing : IssueCode::InputMissing;
}

QJsonObject PlanIssue::toJson() const
{
    return {{u"code"_s, issueCodeName(code)},
            {u"severity"_s, severity == Severity::Error ? u"error"_s : u"warning"_s},
            {u"stage"_s, stage.isEmpty() ? factsOf(code).stage.toString() : stage},
            {u"message"_s, message},
            {u"user_action"_s, userAction},
            {u"retryable"_s, retryable},
            {u"details"_s, details}};
}

} // namespace Countersign
