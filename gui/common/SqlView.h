#pragma once

#include "server/sql/Dialect.h"

#include <QWidget>

class QPlainTextEdit;

namespace Countersign {

class Label;
class SqlHighlighter;

// One statement, for reading: highlighted, selectable, wrapped, and with hidden characters spelt
// out. It is as tall as its text. One that is too long scrolls, and shows its end underneath.
class SqlView : public QWidget
{
    Q_OBJECT

public:
    explicit SqlView(QWidget *parent = nullptr);
    explicit SqlView(const QString &sql, Dialect dialect, QWidget *parent = nullptr);

    void setSql(const QString &sql, Dialect dialect = Dialect::MySql);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void fitToText();

    QPlainTextEdit *m_text;
    SqlHighlighter *m_highlighter;
    Label *m_endNotice;
    QPlainTextEdit *m_end;
};

} // namespace Countersign
