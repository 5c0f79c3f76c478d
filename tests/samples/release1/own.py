def bowl(x):
    return float((x * x).sum())


def toward_best(population, fitness, targets, F, rng):
    a, b = population[rng.integers(len(population), size=(2, len(targets)))]
    return population[fitness.argmin()] + F * (a - b)
