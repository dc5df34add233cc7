namespace Oberon0;

[Production("{[Items] / ';' !}+")]
public sealed partial record Statements(IReadOnlyList<Statement> Items) : Node;

[Nonterminal]
public abstract partial record Statement : Node;

[Production("Target ^ ':=' Source")]
public sealed partial record Assignment(Designator Target, Expr Source) : Statement;

[Production("Callee ['(' {Arguments / ','} ')']")]
public sealed partial record Call(Use Callee, IReadOnlyList<Expr> Arguments) : Statement;

[Production("'IF' {Branches / ! 'ELSIF'}+ [! 'ELSE' < ! Else >] ! 'END'")]
public sealed partial record If(IReadOnlyList<Branch> Branches, Statements? Else) : Statement;

[Production("Condition ^ 'THEN' < ! Body >")]
public sealed partial record Branch(Expr Condition, Statements Body) : Node;

[Production("'WHILE' Condition ^ 'DO' < ! Body > ! 'END'")]
public sealed partial record While(Expr Condition, Statements Body) : Statement;

/// <summary>A statement that stands for simpler ones. Its [Terminal] parts are attributed where its expansion puts them.</summary>
[Nonterminal]
public abstract partial record Sugar : Statement;

[Production("'FOR' Counter ':=' From 'TO' To ['BY' Step] ^ 'DO' < ! Body > ! 'END'")]
public sealed partial record For(Named Counter, [Terminal] Expr From, [Terminal] Expr To, ConstantExpr? Step, [Terminal] Statements Body) : Sugar;

[Production("'CASE' Selector ^ 'OF' ! {Clauses / ! '|' ^}+ [! 'ELSE' < ! Else >] ! 'END'")]
public sealed partial record Case([Terminal] Expr Selector, IReadOnlyList<Clause> Clauses, [Terminal] Statements? Else) : Sugar;

[Production("< {Labels / ','}+ ':' < ? Body > >")]
public sealed partial record Clause(IReadOnlyList<Label> Labels, [Terminal] Statements Body) : Node;

[Production("Low [~ '..' ~ High]")]
public sealed partial record Label(ConstantExpr Low, ConstantExpr? High) : Node;
