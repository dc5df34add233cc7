namespace Python;

// Each level derives from the looser one, so a child's type says what may stand there without brackets.
[Nonterminal]
public abstract partial record Value : Node;

[Production("'yield' [('from' Source | Items)]")]
public sealed partial record Yield(Expression? Source, Expressions? Items) : Value;

[Nonterminal]
public abstract partial record Expressions : Value;

[Production("First ',' [{Rest / ','}+ [',']]")]
public sealed partial record Tuple(Element First, IReadOnlyList<Element> Rest) : Expressions;

[Nonterminal]
public abstract partial record Element : Expressions;

[Production("'*' ~ Inner")]
public sealed partial record Starred(Expression Inner) : Element;

[Nonterminal]
public abstract partial record NamedExpression : Element;

[Production("Name ':=' Inner")]
public sealed partial record Walrus([Token(Tokens.Name)] string Name, Expression Inner) : NamedExpression;

[Nonterminal]
public abstract partial record Expression : NamedExpression;

[Production("'lambda' [{Parameters / ','}+ [',']] ~ ':' Body")]
public sealed partial record Lambda(IReadOnlyList<LambdaParameter> Parameters, LambdaBody Body) : Expression;

[Production("Result")]
public sealed partial record LambdaBody(Expression Result) : Region;

[Production("Then 'if' Test 'else' Else")]
public sealed partial record Conditional(Disjunction Then, Disjunction Test, Expression Else) : Expression;

[Nonterminal]
public abstract partial record Disjunction : Expression;

[Production("Left 'or' Right", Precedence = 1)]
public sealed partial record Or(Disjunction Left, Disjunction Right) : Disjunction;

[Production("Left 'and' Right", Precedence = 2)]
public sealed partial record And(Disjunction Left, Disjunction Right) : Disjunction;

[Production("'not' Inner", Precedence = 3)]
public sealed partial record Not(Disjunction Inner) : Disjunction;

[Production("First {Links}+")]
public sealed partial record Comparison(Operand First, IReadOnlyList<Link> Links) : Disjunction;

[Nonterminal]
public abstract partial record Link : Node;

[Production("Operator Right")]
public sealed partial record Relation([Token("[<>]=?|[=!]=")] string Operator, Operand Right) : Link;

[Production("[IsNegated] 'in' Right")]
public sealed partial record Membership([Token("not")] bool IsNegated, Operand Right) : Link;

[Production("'is' [IsNegated] Right")]
public sealed partial record Identity([Token("not")] bool IsNegated, Operand Right) : Link;

[Nonterminal]
public abstract partial record Operand : Disjunction;

[Production("Left '|' Right", Precedence = 4)]
public sealed partial record BitOr(Operand Left, Operand Right) : Operand;

[Production("Left '^' Right", Precedence = 5)]
public sealed partial record BitXor(Operand Left, Operand Right) : Operand;

[Production("Left '&' Right", Precedence = 6)]
public sealed partial record BitAnd(Operand Left, Operand Right) : Operand;

[Production("Left Operator Right", Precedence = 7)]
public sealed partial record Shift(Operand Left, [Token("<<|>>")] string Operator, Operand Right) : Operand;

[Production("Left Operator Right", Precedence = 8)]
public sealed partial record Sum(Operand Left, [Token("[-+]")] string Operator, Operand Right) : Operand;

[Production("Left Operator Right", Precedence = 9)]
public sealed partial record Product(Operand Left, [Token("[*/%@]|//")] string Operator, Operand Right) : Operand;

[Production("Operator ~ Inner", Precedence = 10)]
public sealed partial record Unary([Token("[-+~]")] string Operator, Operand Inner) : Operand;

[Production("Left '**' Right", Precedence = 11, Associativity = Associativity.Right)]
public sealed partial record Power(Operand Left, Operand Right) : Operand;

[Production("'await' Inner")]
public sealed partial record Await(Primary Inner) : Operand;
