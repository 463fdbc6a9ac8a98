using GraphSieve.Graphs;

namespace GraphSieve.Indexes.Tests;

public sealed class AssignmentSolverTests
{
    [Fact]
    public void The_total_is_the_least_and_the_potentials_prove_it()
    {
        var (random, solver) = (new Random(1), new AssignmentSolver(Deadline.Never));
        for (int round = 0; round < 500; round++)
        {
            int rows = random.Next(7);
            Fill(random, solver, rows, rows + random.Next(3));
            AssertOptimal(solver, solver.Solve());
        }
    }

    private static void Fill(Random random, AssignmentSolver solver, int rows, int columns)
    {
        solver.Reset(rows, columns);
        foreach (ref int cost in solver.Costs)
            cost = random.Next(10);
    }

    private static void AssertOptimal(AssignmentSolver solver, long total)
    {
        int[] columns = solver.ColumnOfRow.ToArray();
        Assert.Equal(Least(solver, 0, 0), total);
        Assert.Equal(total, columns.Select((column, row) => (long)solver.Row(row)[column]).Sum());
        Assert.Equal(columns.Length, columns.Distinct().Count());
        for (int row = 0; row < solver.Rows; row++)
        {
            Assert.Equal((row, 0), (solver.RowOfColumn[columns[row]], solver.ReducedCost(row, columns[row])));
            Assert.All(Enumerable.Range(0, solver.Columns), column => Assert.True(solver.ReducedCost(row, column) >= 0));
        }
    }

    private static long Least(AssignmentSolver solver, int row, int taken) => row == solver.Rows
        ? 0
        : Enumerable.Range(0, solver.Columns).Where(column => (taken >> column & 1) == 0)
            .Min(column => solver.Row(row)[column] + Least(solver, row + 1, taken | (1 << column)));
}
