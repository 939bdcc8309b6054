"""Plain NumPy versions of the three published methods: the plugins' oracle and speed baseline.

The penalties carry a quarter, which makes the paper's gradients exact (see docs/methods.md).
"""
import numpy as np
from numpy.linalg import norm


def rse(R, G, H):
    return norm(R - G @ H) / (1 + norm(R))


def infeasibility(G, H, both):
    p = G.shape[1]
    eye = np.eye(p)
    return (norm(G.T @ G - eye) + (norm(H @ H.T - eye) if both else 0)) / (1 + p**0.5)


def infeasibility_per_rank(G, H, both):
    p = G.shape[1]
    return infeasibility(G, H, both) * (1 + p**0.5) / p


def objective(R, G, H, alpha, beta):
    eye = np.eye(G.shape[1])
    penalty = alpha * norm(H @ H.T - eye) ** 2 + beta * norm(G.T @ G - eye) ** 2
    return 0.5 * norm(R - G @ H) ** 2 + 0.25 * penalty


def ding(R, G, H, both, iterations, delta=1e-9):
    for _ in range(iterations):
        B = R @ H.T
        G = G * np.sqrt(B / (G @ (G.T @ B) + delta))
        B = G.T @ R
        H = H * np.sqrt(B / (((B @ H.T) @ H if both else (G.T @ G) @ H) + delta))
    return G, H


def block_value(X, A, B, w):
    """f(X) up to a constant: A is the other block's Gram matrix, and B the data product."""
    S = X.T @ X
    return 0.5 * np.vdot(S, A) - np.vdot(X, B) + 0.25 * w * norm(S - np.eye(len(S))) ** 2


def block_gradient(X, A, B, w):
    return X @ (A + w * (X.T @ X - np.eye(len(A)))) - B


def mirzal_block(X, A, B, w, delta=1e-8, nu=1e-8, step=10):
    g = block_gradient(X, A, B, w)
    bar = np.where(g < 0, np.maximum(X, nu), X)
    denominator = bar @ (A + w * (bar.T @ bar))
    before = block_value(X, A, B, w)
    for _ in range(60):
        Y = np.maximum(X - bar * g / (denominator + delta), 0)
        if block_value(Y, A, B, w) <= before:
            return Y
        delta *= step
    return X


def mirzal(R, G, H, alpha, beta, iterations):
    for _ in range(iterations):
        G = mirzal_block(G, H @ H.T, R @ H.T, beta)
        H = mirzal_block(H.T, G.T @ G, R.T @ G, alpha).T
    return G, H


def projected_norm(X, g):
    return norm(np.where(X > 0, g, np.minimum(g, 0)))


def pg_block(X, A, B, w, tolerance, sigma, gamma, inner):
    for done in range(inner):
        g = block_gradient(X, A, B, w)
        if projected_norm(X, g) <= tolerance:
            return X, done
        before = block_value(X, A, B, w)

        def attempt(step):
            Y = np.maximum(X - step * g, 0)
            return Y, block_value(Y, A, B, w) - before <= sigma * np.vdot(g, Y - X)

        step = 1.0
        Y, accepted = attempt(step)
        if accepted:
            for _ in range(200):
                Z, accepted = attempt(step / gamma)
                if not accepted or np.array_equal(Z, Y):
                    break
                Y, step = Z, step / gamma
        else:
            while not accepted:
                step *= gamma
                if step < 1e-20:
                    return X, done
                Y, accepted = attempt(step)
        X = Y
    return X, inner


def pg_bcd(R, G, H, alpha, beta, iterations,
           sigma=1e-3, gamma=0.1, tau=0.1, inner=20, epsilon=1e-10):
    def gradients():
        return (block_gradient(G, H @ H.T, R @ H.T, beta),
                block_gradient(H.T, G.T @ G, R.T @ G, alpha))

    first = np.hypot(*map(norm, gradients()))
    tolerance = [max(1e-7, epsilon) * first] * 2
    for _ in range(iterations):
        gG, gH = gradients()
        if np.hypot(projected_norm(G, gG), projected_norm(H.T, gH)) <= epsilon * first:
            break
        G, done = pg_block(G, H @ H.T, R @ H.T, beta, tolerance[0], sigma, gamma, inner)
        tolerance[0] *= tau if done <= 1 else 1
        Ht, done = pg_block(H.T, G.T @ G, R.T @ G, alpha, tolerance[1], sigma, gamma, inner)
        H = Ht.T
        tolerance[1] *= tau if done <= 1 else 1
    return G, H
