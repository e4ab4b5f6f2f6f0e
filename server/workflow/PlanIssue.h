#pragma once

#include <QJsonObject>
#include <QString>

namespace Countersign {

enum class IssueCode {
    DatabaseMissing,     // WF-CTX-001
    TableMissing,        // WF-CTX-003
    ColumnMissing,       // WF-CTX-004
    NoSuchTable,         // WF-META-001
    NoSuchColumn,        // WF-META-002
    MetadataUnavailable, // WF-META-003
    NoSuchStorageUnit,   // WF-META-004
    NoSuchAlgorithm,     // WF-ALGO-001
    UnsuitableAlgorithm, // WF-ALGO-002
    PropertyMissing,     // WF-PROP-001
    SecretUnresolved,    // WF-PROP-003
    PropertyInvalid,     // WF-PROP-004
    UnsafeDerivedName,   // WF-NAME-001
    DerivedNameChanged,  // WF-NAME-002
    NoSuchRule,          // WF-LIFE-001
    WrongState,          // WF-LIFE-002, also an unsupported operation
    NotRestored,         // WF-LIFE-003, something that this plan cannot bring back
    LeftoversRemain,     // WF-LIFE-004
    RulesDrifted,        // WF-LIFE-007
    DdlDenied,           // WF-DDL-001
    DdlFailed,           // WF-DDL-002
    DistSqlFailed,       // WF-RULE-001
    InputMissing,        // WF-RULE-002
    InputsConflict,      // WF-RULE-003
    InputInvalid,        // WF-RULE-004
    ManualRunPending,    // WF-MODE-001
    ClusterNeeded,       // WF-MODE-002
    ProxyNeeded,         // WF-MODE-003
    NewerProxyNeeded,    // WF-MODE-004
    ProxyLimitation,     // WF-MODE-005, a known fault of this Proxy version
    ExecutionRefused,    // WF-MODE-006
    UnsafeText,          // WF-SQL-001
    DdlMismatch,         // WF-VAL-001
    RuleMismatch,        // WF-VAL-002, also a rule that exists, is absent or is in use
    MetadataMismatch,    // WF-VAL-003
    ProbeFailed,         // WF-VAL-004
    TaskFailed,          // WF-DATA-001
    DataRisk,            // WF-DATA-002, about the rows rather than the rules
};

// The code on the wire, such as "WF-CTX-001".
[[nodiscard]] QString issueCodeName(IssueCode code);
// The database, the table and the column have codes of their own.
[[nodiscard]] IssueCode missingInputCode(const QString &argument);

// Something that the caller should know. Its texts never hold a secret or a row value.
struct PlanIssue
{
    enum class Severity { Warning, Error };

    IssueCode code = IssueCode::WrongState;
    Severity severity = Severity::Error;
    QString message;
    QString userAction;
    QJsonObject details;
    bool retryable = false;
    QString stage; // by default it follows from the code

    [[nodiscard]] QJsonObject toJson() const;
};

} // namespace Countersign
