#include "server/journal/JournalCommands.h"

#include "server/base/System.h"
#include "server/journal/ApprovalQueue.h"
#include "server/journal/Journal.h"
#include "server/journal/JournalReport.h"
#include "server/journal/PlanStore.h"
#include "server/journal/RequestJson.h"
#include "server/journal/VisibleText.h"

#include <QCommandLineParser>
#include <QFileInfo>
#include <QTextStream>

namespace Countersign {

namespace {

constexpr int commandFailed = 1;
constexpr int commandMisused = 2;
constexpr int listedHistory = 200;

constexpr auto journalUsage = R"(Usage:
  countersign-mcp approvals list [--json] [--all]
  countersign-mcp approvals show ID [--json]
  countersign-mcp approvals approve ID [--steps a,b] [--confirm TABLE]
  countersign-mcp approvals reject ID [--steps a,b] [--reason TEXT]
  countersign-mcp approvals withdraw ID
  countersign-mcp approvals stop PLAN
  countersign-mcp audit list [--json] [--search TEXT]
  countersign-mcp audit verify

Each takes --state-dir DIR, and --config FILE where that file sets a journal of its own.
)";

// One run of a subcommand whose arguments are known to be well formed.
class JournalCommand
{
public:
    JournalCommand(const QCommandLineParser &parser, const Endpoint &journal, QTextStream &out)
        : m_parser(parser)
        , m_subject(parser.positionalArguments().value(2))
        , m_journal(journal)
        , m_queue(m_journal, System::userName())
        , m_out(out)
    {
    }

    Result<> list();
    Result<> show();
    Result<> approve() { return report(m_queue.approve(m_subject, steps(), m_parser.value(u"confirm"_s))); }
    Result<> reject() { return report(m_queue.reject(m_subject, steps(), m_parser.value(u"reason"_s))); }
    Result<> withdraw() { return report(m_queue.withdraw(m_subject)); }
    Result<> stop();
    Result<> listAudit();
    Result<> verifyAudit();

private:
    bool wantsJson() const { return m_parser.isSet(u"json"_s); }
    QStringList steps() const;
    Result<> report(const Result<Approval> &decided);

    const QCommandLineParser &m_parser;
    const QString m_subject;
    Journal m_journal;
    const ApprovalQueue m_queue;
    QTextStream &m_out;
};

struct CommandForm
{
    QString words;
    bool takesSubject;
    QStringList options;
    Result<> (JournalCommand::*run)();
};

Result<> JournalCommand::list()
{
    ASSIGN_OR_RETURN(QList<Approval> approvals, m_queue.open());
    if (m_parser.isSet(u"all"_s)) {
        ASSIGN_OR_RETURN(const QList<Approval> history, m_queue.history(listedHistory));
        approvals += history;
    } else if (wantsJson()) {
        approvals.removeIf(
            [](const Approval &approval) { return approval.stepsIn(StepState::Pending).isEmpty(); });
    }
    if (wantsJson())
        m_out << JournalReport::json(listToJson(approvals, JournalReport::approvalToJson)) << '\n';
    else
        m_out << (approvals.isEmpty() ? u"No request is waiting.\n"_s : JournalReport::queue(approvals));
    return {};
}

Result<> JournalCommand::show()
{
    ASSIGN_OR_RETURN(const Approval approval, m_queue.find(m_subject));
    if (wantsJson())
        m_out << JournalReport::json(JournalReport::approvalToJson(approval)) << '\n';
    else
        m_out << JournalReport::approval(approval);
    return {};
}

Result<> JournalCommand::stop()
{
    RETURN_IF_ERROR(PlanStore(m_journal).requestStop(m_subject, System::userName()));
    m_out << "If " << visibleLine(m_subject)
          << " is running a backfill, it stops now. Finished batches are kept.\n";
    return {};
}

Result<> JournalCommand::listAudit()
{
    bool first = true;
    RETURN_IF_ERROR(AuditTrail(m_journal).forEach(m_parser.value(u"search"_s), [&](const AuditEntry &entry) {
        if (wantsJson())
            m_out << (first ? "[\n" : ",\n") << JournalReport::json(entry.toJson());
        else
            m_out << JournalReport::auditLine(entry);
        first = false;
    }));
    if (wantsJson())
        m_out << (first ? "[]\n" : "\n]\n");
    else if (first)
        m_out << "No entries.\n";
    return {};
}

Result<> JournalCommand::verifyAudit()
{
    // A journal that has been deleted must not pass as an intact one.
    const Endpoint &location = m_journal.location();
    if (location.driver == Driver::Sqlite && !QFileInfo::exists(location.database)) {
        return Error{ErrorCode::NotFound, u"There is no journal at %1."_s.arg(location.database),
                     u"The first write request creates it. Is --state-dir the server's?"_s};
    }
    ASSIGN_OR_RETURN(const ChainReport chain, AuditTrail(m_journal).verify());
    if (chain.firstBad) {
        return Error{ErrorCode::InvalidState, u"The audit chain is broken. "_s + chain.problem,
                     u"The entries before it are intact. Compare the journal with a backup."_s};
    }
    m_out << "The audit chain is intact: " << chain.entries
          << (chain.entries == 1 ? " entry.\n" : " entries.\n");
    if (chain.entries > 0)
        m_out << "Last hash: " << chain.head << '\n';
    return {};
}

// An empty name is kept, so that `--steps ""` fails and does not mean every step.
QStringList JournalCommand::steps() const
{
    QStringList names;
    const QStringList lists = m_parser.values(u"steps"_s);
    for (const QString &list : lists) {
        for (const QStringView name : list.tokenize(u','))
            names.append(name.trimmed().toString());
    }
    return names;
}

Result<> JournalCommand::report(const Result<Approval> &decided)
{
    RETURN_IF_ERROR(decided);
    m_out << decided->id << " is now " << approvalStateName(decided->state()) << ".\n";
    if (decided->voidReason.isEmpty())
        m_out << JournalReport::stepStates(*decided);
    return {};
}

Result<CommandForm> matchForm(const QCommandLineParser &parser)
{
    const QList<CommandForm> forms{
        {u"approvals list"_s, false, {u"json"_s, u"all"_s}, &JournalCommand::list},
        {u"approvals show"_s, true, {u"json"_s}, &JournalCommand::show},
        {u"approvals approve"_s, true, {u"steps"_s, u"confirm"_s}, &JournalCommand::approve},
        {u"approvals reject"_s, true, {u"steps"_s, u"reason"_s}, &JournalCommand::reject},
        {u"approvals withdraw"_s, true, {}, &JournalCommand::withdraw},
        {u"approvals stop"_s, true, {}, &JournalCommand::stop},
        {u"audit list"_s, false, {u"json"_s, u"search"_s}, &JournalCommand::listAudit},
        {u"audit verify"_s, false, {}, &JournalCommand::verifyAudit},
    };
    const QStringList given = parser.positionalArguments();
    const QString words = given.mid(0, 2).join(u' ');
    const auto form = std::ranges::find(forms, words, &CommandForm::words);
    if (form == forms.end())
        return Error{ErrorCode::InvalidArgument, u"\"%1\" is not a command."_s.arg(words)};
    if (given.size() != (form->takesSubject ? 3 : 2)) {
        return Error{ErrorCode::InvalidArgument,
                     u"\"%1\" takes %2."_s.arg(words, form->takesSubject ? u"one id"_s : u"no argument"_s)};
    }
    const QStringList options = parser.optionNames();
    for (const QString &option : options) {
        if (option != u"state-dir" && option != u"config" && !form->options.contains(option))
            return Error{ErrorCode::InvalidArgument, u"\"%1\" has no option --%2."_s.arg(words, option)};
    }
    return *form;
}

Result<Endpoint> findJournal(const QCommandLineParser &parser, const KeychainResolver &keychain)
{
    const QString stateDir =
        parser.isSet(u"state-dir"_s) ? parser.value(u"state-dir"_s) : System::defaultStateDirectory();
    const bool named = parser.isSet(u"config"_s);
    const QString file = named ? parser.value(u"config"_s) : System::defaultConfigurationFile();
    if (!named && !QFileInfo::exists(file))
        return Journal::locate(stateDir);
    ASSIGN_OR_RETURN(const std::optional<Endpoint> configured,
                     loadJournalSetting(file, {.keychain = keychain}));
    return Journal::locate(stateDir, configured);
}

Result<> runForm(const CommandForm &form, const QCommandLineParser &parser, QTextStream &out,
                 const KeychainResolver &keychain)
{
    ASSIGN_OR_RETURN(const Endpoint journal, findJournal(parser, keychain));
    JournalCommand command(parser, journal, out);
    return (command.*form.run)();
}

} // namespace

int runJournalCommand(const QStringList &arguments, QTextStream &out, QTextStream &err,
                      const KeychainResolver &keychain)
{
    QCommandLineParser parser;
    for (const QString &flag : {u"json"_s, u"all"_s, u"help"_s})
        parser.addOption(QCommandLineOption(flag));
    for (const QString &option :
         {u"state-dir"_s, u"config"_s, u"steps"_s, u"confirm"_s, u"reason"_s, u"search"_s})
        parser.addOption(QCommandLineOption(option, {}, option));

    const bool parsed = parser.parse(QStringList{u"countersign-mcp"_s} + arguments);
    if (parser.isSet(u"help"_s)) {
        out << journalUsage << Qt::flush;
        return 0;
    }
    const Result<CommandForm> form =
        parsed ? matchForm(parser) : Error{ErrorCode::InvalidArgument, parser.errorText()};
    if (!form) {
        err << visibleLine(form.error().text()) << "\n\n" << journalUsage << Qt::flush;
        return commandMisused;
    }
    const Result<> result = runForm(*form, parser, out, keychain);
    out.flush();
    if (result)
        return 0;
    err << visibleLine(result.error().text(), 2000) << Qt::endl;
    return commandFailed;
}

} // namespace Countersign
