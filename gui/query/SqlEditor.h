#pragma once

#include "gui/query/SqlAssist.h"

#include <QPlainTextEdit>

class QCompleter;
class QStandardItemModel;

namespace Countersign {

class SqlHighlighter;

// Edits a script, with colours, line numbers and completion. It marks the statement that would run.
class SqlEditor : public QPlainTextEdit
{
    Q_OBJECT

public:
    explicit SqlEditor(QWidget *parent = nullptr);

    void setNames(const SqlNames &names);
    // The selection, or else the statement at the cursor, character for character.
    [[nodiscard]] QString statementToRun() const;

Q_SIGNALS:
    void runRequested();

protected:
    bool event(QEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    [[nodiscard]] QString script() const;
    [[nodiscard]] TextSpan spanToRun() const;
    void suggest(bool isAskedFor);
    void accept(const QString &suggestion);
    void layOutGutter();
    void paintGutter();

    SqlNames m_names;
    qsizetype m_typedLength = 0;
    SqlHighlighter *m_highlighter;
    QStandardItemModel *m_suggestions;
    QCompleter *m_completer;
    QWidget *m_gutter;
};

} // namespace Countersign
