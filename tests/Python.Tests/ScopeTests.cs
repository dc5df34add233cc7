namespace Python.Tests;

public sealed class ScopeTests
{
    [Theory]
    [InlineData("print(len(a), __name__)\ndef f(): return g()\ndef g(): pass", "a")]
    [InlineData("def f(a, *b, c=a, **d): return a, b, c, d\nb", "a b")]
    [InlineData("class C:\n  x = 1\n  y = x, __qualname__\n  def m(self): return x, __class__, C\n  z = [x for _ in y]", "x x")]
    [InlineData("[(y := x) for x in x for z in x if z]\nx, y, z", "x x z")]
    [InlineData("def f():\n  global a\n  a = b = 1\n  def g():\n    nonlocal b\n    return b\n  def h():\n    global b\n    return b\na", "b")]
    [InlineData("for a, *b in []: pass\nwith a as (c, d): pass\ntry: pass\nexcept c as e: b, d, e\nf.g = h[i] = 1", "f h i")]
    [InlineData("match 1:\n  case [a, *b] | {'k': a, **b} | C(x=a) | D.e as c: a, b, c, x", "C D x")]
    [InlineData("f'{a!r:{b}}'; (lambda c: c + d)", "a b d")]
    [InlineData("from m import *\nanything", "")]
    public void A_name_that_no_visible_scope_binds_is_undefined(string text, string names) =>
        Assert.Equal(names, Names(Module.Parse(text).UndefinedNames));

    [Theory]
    [InlineData("import a, b.c, d as e\nfrom f import g, h as i\nb.c, i", "a e g")]
    [InlineData("import a\ndef f(a): return a\ndef g():\n  import b, c\n  return lambda: c", "a b")]
    [InlineData("from __future__ import annotations\nimport a, b, c\n__all__ = ['a']\ndef f(x: 'list[b]'): 'c'", "c")]
    [InlineData("import a\nclass C:\n  import b\n  a = a", "")]
    public void An_import_that_nothing_reads_is_unused(string text, string names) => Assert.Equal(names, Names(Module.Parse(text).UnusedImports));

    private static string Names(IEnumerable<Finding> findings) =>
        string.Join(' ', findings.OrderBy(finding => finding.Span.Start).Select(finding => finding.Message.Split('\'')[1]));
}
